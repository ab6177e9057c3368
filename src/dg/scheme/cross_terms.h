// How the other unknowns act on one equation of a system, where it was last linearised.
#ifndef LDG_DG_SCHEME_CROSS_TERMS_H
#define LDG_DG_SCHEME_CROSS_TERMS_H

#include "dg/scheme/system_scheme.h"

// What they add to the speed of its waves in a cell. With u_t + a vx = 0 and v_t + b ux = 0, it is
// the root of |a b|.
double cross_speed(const SystemScheme *self, size_t unknown, size_t cell);

// The size that they could give its unknown, if they have these sizes and nothing cancelled.
double cross_size(const SystemScheme *self, size_t unknown, const double sizes[]);

#endif
