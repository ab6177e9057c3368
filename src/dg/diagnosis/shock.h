// A shock in a system. The scheme has no entropy condition for one, so it could have the wrong
// speed.
#ifndef LDG_DG_DIAGNOSIS_SHOCK_H
#define LDG_DG_DIAGNOSIS_SHOCK_H

#include "dg/scheme/system_scheme.h"

typedef struct {
  const char *unknown; // NULL if there is no shock
  double t, x;
} Shock;

// A jump between two cells, in an unknown whose equation can form shocks. It may linearise the
// schemes.
Shock shock_find(SystemScheme *schemes, double t, const double u[]);

// A format for its unknown, x and t.
#define SHOCK_IN_A_SYSTEM                                                                          \
  "%s has a shock or another jump near x = %.4g at t = %.4g, and the scheme is not fit for "       \
  "shocks "                                                                                        \
  "in a system; end the time before it forms, or add a small diffusion to each equation"

#endif
