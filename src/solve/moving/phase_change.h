// Follows the fronts of Stefan's problem. Newton's method fails on such a front in narrow cells,
// since k(u) jumps inside it. So it is put on a node (dg/scheme/phase_boundary.h).
//   1. Wait until a layer jumps across a range where k is 0, and u is nearly straight beside it.
//   2. Replace its cells by two, with the node between them where that conserves mass.
//   3. After each step, integrate the front's speed. Steer the node to where the front will be.
//   4. If the jump fades, or the node nears another that is held, treat it as a layer again.
#ifndef LDG_SOLVE_MOVING_PHASE_CHANGE_H
#define LDG_SOLVE_MOVING_PHASE_CHANGE_H

#include "solve/adapt/level.h"

// Steps 1 and 2. If a layer is ready, `u` gets the solution on its new mesh, in `arena`, and the
// level gets the new front. Otherwise `u` has no cells.
bool phase_change_find(Arena *arena, Level *level, Piecewise *u, Error *error);

// Gives a new mesh the fronts of an old one. It has to have a node on each.
void phase_change_carry_over(const Level *old, Level *level);

// Steps 3 and 4, after a step of length dt to the time t. Lowers `longest` to the next step in
// which the nodes will stay on their fronts.
void phase_change_steer(const Refinement *refinement, Level *level, double t, double dt,
                        double tolerance, double *longest);

#endif
