// Chooses how the nodes move, so that narrow cells travel with the kink, shock or front that they
// resolve. The time steps are then as long as its path is smooth, and not as short as the cells are narrow.
//   1. For each layer, find the speed at which a translation of u best explains its rate of change.
//   2. Give that speed to the layer's node. The ends and the breaks stay where they are.
//   3. Interpolate the velocity linearly between those nodes.
#ifndef LDG_SOLVE_ADAPT_TRACKING_H
#define LDG_SOLVE_ADAPT_TRACKING_H

#include "solve/adapt/level.h"

// Sets the level's motion for the next step, or removes it. `rate` is that of u as seen from the
// mesh, after a step of length dt. The scheme's fields have to be those of u.
bool tracking_plan(const Refinement *refinement, Level *level, double dt, double *longest);

// Gives a new mesh the motion of an old one.
bool tracking_carry_over(const Level *old, Level *level, Error *error);

#endif
