// What can be said of a discrete solution without knowing the true one.
#ifndef LDG_DG_DIAGNOSIS_DIAGNOSIS_H
#define LDG_DG_DIAGNOSIS_DIAGNOSIS_H

#include "dg/scheme/scheme.h"

// Where F increases with uxx, against ellipticity.
typedef struct {
  double share; // of the quadrature points
  double x;     // the worst of them
} Violation;

// Counts dF/duxx as positive above `slack` times its largest magnitude.
Violation diagnose_ellipticity(Scheme *scheme, double t, const double u[], double slack);

// The largest cell Peclet number, |dF/dux| h / (2 (r + 1) |dF/duxx|), where last linearised.
// Above 1 the mesh does not resolve the diffusion, and a nonlinear F can have saw-toothed roots.
double diagnose_peclet(const Scheme *scheme);

// A point at which a derivative of F is not finite, where last linearised; NaN if there is none.
double diagnose_infinite_derivative(const Scheme *scheme);

// The largest jump, between cells or against the boundary data, over the range of u.
// Near 1, the mesh resolves nothing. 0 at degree 0, which has nothing but jumps.
double diagnose_roughness(Scheme *scheme, double t, const double u[]);

// The middle of the first run of cells in which v is not finite, or else of the cell where it is
// largest.
double diagnose_worst_point(const Space *space, const double v[]);

#endif
