// The way into the solvers: a problem, a mesh and a method give a solution, or say why not.
#ifndef LDG_SOLVE_SOLVE_H
#define LDG_SOLVE_SOLVE_H

#include "base/text.h"
#include "solve/common/numerics.h"
#include "solve/common/solution.h"

// With an accuracy, the mesh is only where the refinement starts. Weights that are NaN are chosen.
// The solution lives in `arena`.
bool solve(Arena *arena, const PdeSystem *system, Mesh mesh, const Numerics *numerics,
           Solution *solution, Error *error);

// Sets the estimate of a solution on a given mesh, as its distance from one that is refined until
// its own error is a tenth of that. `ill_posed` tells a failure that is the problem's own.
bool solve_estimate(const PdeSystem *system, Times times, Progress *progress, Solution *solution,
                    bool *ill_posed, Error *error);

// Says how near a solution came to the accuracy that it missed, and what stopped it.
void solve_describe_miss(const Solution *solution, Text *out);

#endif
