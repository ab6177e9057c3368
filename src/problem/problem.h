// A problem as its settings pose it: the formulas, and the callbacks that the solvers get.
#ifndef LDG_PROBLEM_PROBLEM_H
#define LDG_PROBLEM_PROBLEM_H

#include "problem/posed.h"

const char *problem_identity(Arena *arena, const Settings *settings);
Problem *problem_create(Arena *arena, const Settings *settings, Error *error);

// The same problem, with h and J in its settings taken from a mesh of so many cells.
Problem *problem_on_cells(Arena *arena, Problem *problem, size_t cells, Error *error);

// Are they the same problem? They may still differ in the values of h and J.
bool problem_is(const Problem *a, const Problem *b);

// A number that may use the definitions, and the h and J of this mesh.
bool problem_number(Problem *problem, const Mesh *mesh, const Entry *entry, double *value,
                    Error *error);

bool problem_mesh(Arena *arena, const Problem *problem, size_t cells, Mesh *mesh, Error *error);

#endif
