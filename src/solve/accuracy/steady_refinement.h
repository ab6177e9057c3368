// Follows one root of a steady problem from mesh to mesh, until it is accurate.
//   1. Split and join cells, and solve again, until every error indicator meets the tolerance.
//   2. Solve on twice as many cells. The change gives the estimate of the error.
//      What the quadrature misses is added to it (quadrature_check.h).
//   3. If the estimate misses the accuracy, add nodes or lower the tolerance, and go back to 1.
// Both functions fail with the status STATUS_MATHEMATICS if the root is lost on the way.
#ifndef LDG_SOLVE_ACCURACY_STEADY_REFINEMENT_H
#define LDG_SOLVE_ACCURACY_STEADY_REFINEMENT_H

#include "solve/adapt/level.h"

typedef struct {
  double tolerance; // for the cells, at most
  double spent;     // An error of this share of u is there already, which no mesh will mend.
  Interval within;  // Only the error here counts.
} Goal;

// Step 1 alone. The tolerance is a share of u. It stops early at a limit on work or memory.
bool refine_cells(Refinement *refinement, Level *level, double tolerance);

// All three steps. The level is then the doubled one. If a resolved root is lost on a finer mesh,
// the estimate is NaN.
bool refine_to_accuracy(Refinement *refinement, Level *level, Goal goal, Estimate *estimate);

#endif
