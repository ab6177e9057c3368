// Chooses how the nodes move, so that narrow cells travel with the kink, shock or front that they
// resolve. The time steps are then as long as its path is smooth, and not as short as the cells are
// narrow.
//   1. Give the nodes of each layer the speed of that layer, and the acceleration that it has
//   shown.
//   2. Hold the ends of the domain and the fixed breaks of the formulas still.
//   3. Interpolate linearly between those nodes.
#ifndef LDG_SOLVE_MOVING_TRACKING_H
#define LDG_SOLVE_MOVING_TRACKING_H

#include "solve/adapt/level.h"

// A node whose motion is given. The nodes between two of these share theirs.
typedef struct {
  bool pinned;
  double velocity, acceleration;
} Pin;

// A mesh must not move off an obstacle's samples, or off a narrow feature of the formulas.
bool tracking_is_possible(const Refinement *refinement, const Level *level);

// One for each node. The ends and the nodes on breaks are pinned, at rest. NULL if memory ran out.
Pin *tracking_held_nodes(Arena *arena, const Level *level);

bool tracking_move(Level *level, const Pin pins[], Error *error);

// Sets the level's motion after a step of length dt, or removes it. Lowers `longest` to the next
// step in which the layers will stay in their cells.
bool tracking_plan(const Refinement *refinement, Level *level, double dt, double *longest);

// Gives a new mesh the motion of an old one.
bool tracking_carry_over(const Level *old, Level *level, Error *error);

#endif
