// What to try when a time-dependent run has failed.
#ifndef LDG_SOLVE_COMMON_ADVICE_H
#define LDG_SOLVE_COMMON_ADVICE_H

#include "dg/scheme/system_scheme.h"

// Appends the advice that fits u, the last state that was reached, and returns false.
bool advise(SystemScheme *schemes, double t, const double u[], Error *error);

#endif
