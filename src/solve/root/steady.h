// Solves a steady problem on one mesh, with the solver that was asked for or by a search.
#ifndef LDG_SOLVE_ROOT_STEADY_H
#define LDG_SOLVE_ROOT_STEADY_H

#include "solve/common/numerics.h"
#include "solve/common/solution.h"
#include "solve/root/search.h"
#include "solve/root/stage.h"

// Supplies the solutions on other meshes that some strategies start from. If `solve` gives none,
// it fills the Error unless the strategy does not apply.
typedef struct OtherMeshes OtherMeshes;
struct OtherMeshes {
  bool (*solve)(const OtherMeshes *self, Strategy strategy, Arena *arena, Solution *solution,
                Error *error);
};

// `others` may be NULL.
bool steady_solve(Stage *stage, const Numerics *numerics, const OtherMeshes *others, double u[],
                  Quality *quality, Error *error);

#endif
