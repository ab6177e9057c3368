// A solution at some points, as the inputs of the problem's typed formulas.
#ifndef LDG_PROBLEM_INPUTS_H
#define LDG_PROBLEM_INPUTS_H

#include "problem/posed.h"
#include "solve/common/solution.h"

typedef struct {
  size_t count;
  const double *of[VARIABLES];
} Inputs;

// The value of v at x. On a ring the two ends are one node.
double inputs_value_at(const Problem *problem, const Piecewise *v, double x);

// At x[count]. `parameters` has the values of the named ones.
bool inputs_at_points(Arena *arena, const Problem *problem, const Snapshot *snapshot,
                      const double parameters[], const double x[], size_t count, Inputs *inputs,
                      Error *error);

// Likewise, at the same places xi[per_cell] of each cell in turn, where -1 and 1 are its ends.
bool inputs_in_cells(Arena *arena, const Problem *problem, const Snapshot *snapshot,
                     const double parameters[], const double xi[], size_t per_cell, Inputs *inputs,
                     Error *error);

#endif
