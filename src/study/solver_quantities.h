// The names of the errors and values that a problem's runs have.
#ifndef LDG_STUDY_SOLVER_QUANTITIES_H
#define LDG_STUDY_SOLVER_QUANTITIES_H

#include "input/quantity.h"
#include "problem/posed.h"

// Adds those that the list lacks.
void solver_quantities_add(Arena *arena, const Problem *problem, Quantities *list);

// l2(v), or l2 if the problem has no other unknown.
const char *name_of_norm(Arena *arena, const Problem *problem, Norm norm, size_t unknown);

// lambda_error
const char *name_of_parameter_error(Arena *arena, const Problem *problem, size_t parameter);

#endif
