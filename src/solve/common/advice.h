// What to try when a time-dependent run has failed.
#ifndef LDG_SOLVE_COMMON_ADVICE_H
#define LDG_SOLVE_COMMON_ADVICE_H

#include "dg/scheme/scheme.h"

// Appends the advice that fits u, the last state that was reached, and returns false.
bool advise(Scheme *scheme, double t, const double u[], Error *error);

#endif
