// Solves a steady problem as the limit of easier ones, on meshes that follow the solution.
//   1. Raise the parameter of the regularisation until Newton's method finds a root.
//   2. Lower it step by step (root/path.h), and refine the cells at each step.
//   3. Stop at 0, or where the rest of the path would change u by less than the accuracy. That
//      parameter is then left in the refinement.
#ifndef LDG_SOLVE_ACCURACY_REGULARISATION_H
#define LDG_SOLVE_ACCURACY_REGULARISATION_H

#include "solve/adapt/level.h"

typedef enum {
  REGULARISED_BY_VISCOSITY, // F - epsilon uxx = 0. Its limit is the viscosity solution.
  REGULARISED_BY_EXTENSION, // F with a margin; see adapt/extension.h
} Regularisation;

typedef struct {
  double parameter; // the last that was reached; NaN if the path never started
  double error;     // what is left of its effect, as a share of u
  double tolerance; // for the cells, that it took to keep the root
  double distance;  // to a singular problem, where the root was lost
  bool folds;       // There the path turns back, which is evidence that there is no solution.
  Interval within;  // Outside lie its boundary layers, if F has no diffusion of its own there.
} PathEnd;

// A careful path keeps the cells accurate all the way.
bool regularisation_follow(Refinement *refinement, Regularisation kind, bool is_careful,
                           Level *level, PathEnd *end);

#endif
