// The functions of x that a solution has, by the names that `ldg solve` and point values use.
#ifndef LDG_PROBLEM_COLUMNS_H
#define LDG_PROBLEM_COLUMNS_H

#include "input/quantity.h"
#include "problem/inputs.h"

typedef struct {
  const char *name;
  size_t unknown;
  PointField field; // A control is that of the equation that is typed under the unknown.
} SolutionColumn;

typedef struct {
  SolutionColumn items[MAX_UNKNOWNS * POINT_FIELDS];
  size_t count;
} SolutionColumns;

// Each unknown with its two derivatives, and then each optimal control.
SolutionColumns columns_of_solution(Arena *arena, const Problem *problem);

// The name `control` stands for the first control. False if there is no such column.
bool column_named(const Problem *problem, const char *name, SolutionColumn *column);

// Its values at x[count]. `parameters` has the values of the named ones.
bool column_sample(const Problem *problem, const Snapshot *snapshot, const double parameters[],
                   SolutionColumn column, const double x[], size_t count, double values[],
                   Error *error);

#endif
