// Judges the root that a steady refinement has found, and words its warning.
#ifndef LDG_SOLVE_ACCURACY_STEADY_VERDICT_H
#define LDG_SOLVE_ACCURACY_STEADY_VERDICT_H

#include "solve/accuracy/regularisation.h"
#include "solve/common/quality.h"

typedef struct {
  Level level;
  PathEnd path; // Its parameter is NaN if the root came from no path.
  Estimate estimate;
} SteadyRoot;

Quality steady_root_quality(const SteadyRoot *root);

// Fails if a free end needs a condition, since the root is then arbitrary on any mesh.
bool steady_root_is_determined(Refinement *refinement, Level *level);

// Makes the solution, with its estimate and its warning. Fails if a linear problem is singular.
bool steady_root_conclude(Arena *arena, Refinement *refinement, SteadyRoot *root, Quality quality,
                          Solution *solution);

bool refuse_as_singular(Refinement *refinement);

#endif
