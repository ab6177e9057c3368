// Where a solve starts: the initial data, the guess, or the secant.
#ifndef LDG_DG_SCHEME_FIRST_STATE_H
#define LDG_DG_SCHEME_FIRST_STATE_H

#include "dg/scheme/system_scheme.h"

// The projection of the problem's `start`, or without one the secant of the boundary data.
bool first_state(SystemScheme *schemes, double u[], Error *error);

#endif
