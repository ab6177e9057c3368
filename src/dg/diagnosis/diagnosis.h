// What can be said of a discrete solution without knowing the true one. Of a system, it is what
// holds for the worst of its equations.
#ifndef LDG_DG_DIAGNOSIS_DIAGNOSIS_H
#define LDG_DG_DIAGNOSIS_DIAGNOSIS_H

#include "dg/scheme/system_scheme.h"

// Where F increases with uxx, against ellipticity.
typedef struct {
  double share; // of the quadrature points
  double x;     // the worst of them
  const Pde *pde;
} Violation;

// Counts dF/duxx as positive above `slack` times its largest magnitude.
Violation diagnose_ellipticity(SystemScheme *schemes, double t, const double u[], double slack);

// The largest cell Peclet number, |dF/dux| h / (2 (r + 1) |dF/duxx|), where last linearised.
// Above 1 the mesh does not resolve the diffusion, and a nonlinear F can have saw-toothed roots.
double diagnose_peclet(const SystemScheme *schemes);

// A point at which a derivative of F is not finite, where last linearised; NaN if there is none.
double diagnose_infinite_derivative(const SystemScheme *schemes);

// The largest jump, between cells or against the boundary data, over the range of u.
// Near 1, the mesh resolves nothing. 0 at degree 0, which has nothing but jumps.
double diagnose_roughness(SystemScheme *schemes, double t, const double u[]);

// The middle of the first run of cells in which v is not finite, or else of the cell where it is
// largest. It has this many functions.
double diagnose_worst_point(const Space *space, size_t functions, const double v[]);

// "for v, ", or nothing if there is only one unknown.
const char *diagnose_subject(Arena *arena, const Pde *pde);

#endif
