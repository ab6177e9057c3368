// How far a root of the scheme can be trusted to be the viscosity solution.
#ifndef LDG_SOLVE_COMMON_QUALITY_H
#define LDG_SOLVE_COMMON_QUALITY_H

#include "dg/scheme/system_scheme.h"

// A root is elliptic if dF/duxx is nowhere above this share of its largest magnitude.
#define ELLIPTIC_SLACK 1e-6
// A root that loses ellipticity at this share more of the points, on the way from one scheme to
// another, has moved to another branch of F.
#define SPURIOUS_SHARE 0.15
// A solution is rough if a jump between cells is above this share of its range.
#define ROUGH 0.5

// What is known of a solution, from best to worst.
typedef enum {
  ROOT_TRUSTED,
  ROOT_VISCOUS,      // of F - epsilon uxx, with the epsilon of order h left in the scheme
  ROOT_UNRESOLVED,   // elliptic, but the mesh is too coarse to rule out spurious roots
  ROOT_NOT_ELLIPTIC, // in a small part of the domain, or where no other root is to be expected
  ROOT_NOT_DIFFERENTIABLE, // A derivative of F is infinite there, so it may be a root by accident.
  ROOT_SPURIOUS,           // F is elliptic in some parts and not in others
  ROOT_NONE,
} Quality;

Quality quality_of_root(SystemScheme *schemes, const double u[]);

#endif
