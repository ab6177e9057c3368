// One pass from the first time to the last, for an equation without uxx. Its steps follow the
// characteristics, so each kink or jump lies on a node and nothing is smeared.
//   1. Carry the graph of the solution along the characteristics (characteristics/curve.h).
//   2. Where it folds, pick the viscosity solution (characteristics/selection.h).
//   3. Project that onto a new mesh (characteristics/profile.h).
//   4. Do the same in two half steps. If the results differ, go back and take a shorter step.
// A step is exact for a convex F, and for a single jump. It is not where two waves of a nonconvex F
// meet, where an end starts or ceases to hold its data, or where a source that is nonlinear in u
// acts on a shock.
#ifndef LDG_SOLVE_PASS_CHARACTERISTIC_PASS_H
#define LDG_SOLVE_PASS_CHARACTERISTIC_PASS_H

#include "solve/pass/pass.h"

// Does the equation have characteristics, and has the user left the method to the solver?
bool characteristic_pass_applies(const Refinement *refinement);

// Fails with the status STATUS_MATHEMATICS if the characteristics cannot be followed.
bool characteristic_pass_run(Refinement *refinement, TimePass *pass);

#endif
