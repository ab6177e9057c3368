// Newton's method for a steady problem on one level.
#ifndef LDG_SOLVE_ACCURACY_LEVEL_ROOT_H
#define LDG_SOLVE_ACCURACY_LEVEL_ROOT_H

#include "solve/adapt/level.h"

// Solves to about `tolerance`, as a share of u, and sets the level's coefficients and indicators.
// Fails with the status STATUS_MATHEMATICS if the root is lost.
bool level_find_root(Refinement *refinement, Level *level, double tolerance, size_t iterations);

// Are the equation and its conditions linear?
bool level_is_linear(const Level *level);

#endif
