// Chooses how the nodes move, so that narrow cells travel with the kink, shock or front that they
// resolve. The time steps are then as long as its path is smooth, and not as short as the cells are narrow.
//   1. In each cell, find the speed at which a translation of u best explains its rate of change.
//   2. Fit the nodes' velocities to those speeds, by least squares. Both a cell's drift against its
//      feature and its change of width count relative to its width, so wide cells give way.
//   3. Move the mesh only if that makes u change several times more slowly in it.
#ifndef LDG_SOLVE_ADAPT_TRACKING_H
#define LDG_SOLVE_ADAPT_TRACKING_H

#include "solve/adapt/level.h"

// Sets the level's motion for the next step, or removes it. `rate` is that of h u over h, at the end
// of a step of length dt, and `negligible` is the tolerance in units of u.
bool tracking_plan(const Refinement *refinement, Level *level, double t, double dt, const double rate[], double negligible);

// Gives a new mesh the motion of an old one.
bool tracking_carry_over(const Level *old, Level *level, Error *error);

#endif
