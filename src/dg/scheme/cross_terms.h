// How the other unknowns act on one equation of a system, where it was last linearised.
#ifndef LDG_DG_SCHEME_CROSS_TERMS_H
#define LDG_DG_SCHEME_CROSS_TERMS_H

#include "dg/scheme/system_scheme.h"

// What they add to the speed of its waves in a cell. With u_t + a vx = 0 and v_t + b ux = 0, it is
// the root of |a b|.
double cross_speed(const SystemScheme *self, size_t unknown, size_t cell);

// The height that their waves give to a wave of its unknown, if they have these heights. In the
// pair above, a wave of v comes with one of u that is the root of |a/b| times as high.
double cross_height(const SystemScheme *self, size_t unknown, size_t cell, const double heights[]);

// With u_t = a v and v_t = b uxx, a wave with the slope ux has v = ux times the root of |b/a|. This
// is that factor for the unknown v and the `other` one u; 0 if they do not make such a pair.
double cross_factor_of_slope(const SystemScheme *self, size_t unknown, size_t other, size_t cell);

// Does it have the part of v in such a pair?
bool cross_is_a_velocity(const SystemScheme *self, size_t unknown);

// The size that they could give its unknown, if they have these sizes and nothing cancelled.
double cross_size(const SystemScheme *self, size_t unknown, const double sizes[]);

#endif
