// Chooses the weights of the numerical operator from the derivatives of F.
// The choice does not depend on the mesh or the degree, so it leaves orders of convergence clean.
#ifndef LDG_DG_SCHEME_WEIGHTS_H
#define LDG_DG_SCHEME_WEIGHTS_H

#include "dg/equation/pde_system.h"

// Replaces a weight that is NaN, on the domain (a, b):
//   alpha      by the median of |dF/duxx| where that is not 0;
//   beta       by the largest |dF/dux| if F is of first order or nearly so, and by 0 otherwise.
// F is sampled at the first state; if steady, with its highest derivative moved to make F = 0.
bool weights_choose(PdeSystem *system, double a, double b, Error *error);

#endif
