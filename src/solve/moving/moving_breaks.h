// Keeps a node on each break of the formulas that moves, such as the one of (x < t).
//   1. After a step, put a node on each break that has none.
//   2. Before the next, move that node on the parabola through three places of its break.
// A break that is very near an end or another break goes without a node, until it has left.
#ifndef LDG_SOLVE_MOVING_MOVING_BREAKS_H
#define LDG_SOLVE_MOVING_MOVING_BREAKS_H

#include "solve/adapt/level.h"

// Step 1, for the refinement's moving features. It sets the refinement's `followed`, which lives in
// `arena`. So does `mesh`, which has no cells if the level's own will do.
bool moving_breaks_place(Arena *arena, Refinement *refinement, Level *level, double tolerance,
                         Mesh *mesh);

// Step 2: sets the level's motion from the time t to t + dt.
bool moving_breaks_follow(Refinement *refinement, Level *level, double t, double dt);

// The moving features at time t. The search is charged to the refinement.
bool moving_features(Arena *arena, Refinement *refinement, double t, Features *features);

#endif
