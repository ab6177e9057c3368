// Solves to an accuracy, by refining the mesh until an estimate of the error meets it.
#ifndef LDG_SOLVE_REFINE_REFINE_H
#define LDG_SOLVE_REFINE_REFINE_H

#include "solve/common/numerics.h"
#include "solve/common/solution.h"

typedef struct {
  Mesh first; // to start from
  // A solution whose root is to be followed, and whose error is to be known to a tenth; or NULL.
  const Solution *beside;
  // What is learnt of a steady problem.
  bool singular, undetermined; // These go with a failure that no mesh or method would mend.
  double distance;             // to a singular problem
} Start;

// Missing the accuracy is no failure here: the solution's estimate tells what was reached.
bool refine(Arena *arena, const Pde *pde, const Numerics *numerics, Start *start,
            Solution *solution, Error *error);

#endif
