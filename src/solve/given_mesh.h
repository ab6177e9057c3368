// Solves on a mesh that is given, with the help of refinement where a root is hard to find.
#ifndef LDG_SOLVE_GIVEN_MESH_H
#define LDG_SOLVE_GIVEN_MESH_H

#include "solve/common/numerics.h"
#include "solve/common/solution.h"

bool solve_on_given_mesh(Arena *arena, const PdeSystem *posed, Mesh mesh, const Numerics *numerics,
                         Solution *solution, Error *error);

#endif
