// A solution cannot pass a value of u at which F is infinite, but a root of the scheme can, between
// its quadrature points.
#ifndef LDG_DG_DIAGNOSIS_POLE_H
#define LDG_DG_DIAGNOSIS_POLE_H

#include "dg/scheme/system_scheme.h"

// Such a value that u passes; NaN if there is none, or no memory to look for one.
double pole_passed(SystemScheme *schemes, const double u[]);

// A format for that value.
#define POLE_PASSED                                                                                \
  "u passes %.4g, where F is infinite, so this root is no solution; give a 'guess' that stays on " \
  "one side of it"

#endif
