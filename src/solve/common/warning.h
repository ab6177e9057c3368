// What a user should be told of a solution that is in doubt.
#ifndef LDG_SOLVE_COMMON_WARNING_H
#define LDG_SOLVE_COMMON_WARNING_H

#include "solve/common/quality.h"
#include "solve/common/solution.h"

// Empty if there is nothing to tell, and NULL if memory ran out.
const char *warning_for(Arena *arena, SystemScheme *schemes, const double u[], Quality quality,
                        Error *error);

// Empty unless the degree is one that does not converge on such a mesh.
const char *warning_of_mesh(const SystemScheme *schemes);

// Empty unless F is not elliptic, or not differentiable, at the solution. This holds on any mesh.
const char *warning_of_ellipticity(Arena *arena, SystemScheme *schemes, const double u[],
                                   Quality quality);

// Empty unless u misses a value that `posed` gives at an end, by far more than the estimate.
// Outside `within`, u has the layers of an added diffusion, so it is continued from inside.
const char *warning_of_unmet_value(Arena *arena, SystemScheme *schemes, double t,
                                   const Piecewise *all, Interval within, const PdeSystem *posed,
                                   const Estimate *estimate);

// Of the distance to a singular problem; below this it cannot be told from 0.
#define SINGULAR 1e-11
const char *warning_of_conditioning(Arena *arena, double distance);

#endif
