// Keeps a pass from missing a narrow band or bump that depends on the solution.
//   1. A step that has leapt over one is taken again (dg/diagnosis/leap.h).
//   2. The cells on one are made narrow enough for their Gauss points to see it.
//      The error indicator then takes over.
//   3. A jump at rest gets a node, or the quadrature would make the same error at each step.
#ifndef LDG_SOLVE_PASS_NARROW_H
#define LDG_SOLVE_PASS_NARROW_H

#include "solve/pass/integration.h"

// Of a step that is otherwise good. Renews the run's narrow patches, and rejects the step if it has
// leapt over a feature.
bool narrow_features_find(Integration *run, Step step, StepVerdict *verdict);

// Adds those patches to the refinement's moving features.
bool narrow_features_apply(Integration *run);

// After a step, puts a node on each jump at rest that has none.
bool narrow_features_pin(Integration *run);

void narrow_features_release(NarrowFeatures *features);

#endif
