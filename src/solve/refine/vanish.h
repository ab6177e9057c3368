// Solves a steady problem as the limit of easier ones, on meshes that follow the solution.
#ifndef LDG_SOLVE_REFINE_VANISH_H
#define LDG_SOLVE_REFINE_VANISH_H

#include "solve/refine/level.h"

typedef enum {
  BY_VISCOSITY, // F - epsilon uxx = 0. Its limit is the viscosity solution.
  BY_EXTENSION, // F with a margin; see extension.h
} Regularisation;

typedef struct {
  double epsilon;   // the last parameter that was reached; NaN if the path never started
  double error;     // what is left of its effect, as a share of u
  double tolerance; // for the cells, that it took to keep the root
  double distance;  // to a singular problem, where the root was lost
  bool folds;       // There the path turns back, which is evidence that there is no solution.
  Interval within;  // outside lie its boundary layers, if F has no diffusion of its own there
} Vanishing;

// The path ends at 0, or where the rest of it would change u by less than the accuracy. That
// parameter is then left in the refinement.
bool vanish(Refinement *refinement, Regularisation kind, Level *level, Vanishing *result);

// Is there a kink, or a layer that the mesh does not resolve, where too little diffuses to tell a
// viscosity solution from another?
bool vanish_is_needed(const Level *level);

#endif
