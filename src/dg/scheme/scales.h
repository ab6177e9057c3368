// The sizes that the errors of a system's unknowns are measured against. Each error is then
// weighted as if its unknown were as large as the largest. For one equation the weight is 1.
#ifndef LDG_DG_SCHEME_SCALES_H
#define LDG_DG_SCHEME_SCALES_H

#include "dg/scheme/system_scheme.h"
#include "dg/space/transfer.h"

// An unknown or a parameter counts as 0 below this share of what could have cancelled in it.
// Round-off would hide its leading digits.
#define VANISHING 1e-10

typedef struct {
  size_t count;
  double of[MAX_UNKNOWNS], largest;
} Scales;

// The scales are these sizes.
Scales scales_as_given(size_t count, const double sizes[]);

// Likewise, but an unknown that is 0 is measured against the size that the others could give it.
Scales scales_of_sizes(const SystemScheme *schemes, const double sizes[]);

// With the largest coefficient of each unknown as its size.
Scales scales_of_state(const SystemScheme *schemes, const double u[]);

// With the largest value of each unknown as its size.
Scales scales_of_functions(const SystemScheme *schemes, const Piecewise *u);

static inline double scales_weight(const Scales *scales, size_t unknown) {
  return scales->of[unknown] > 0 ? scales->largest / scales->of[unknown] : 1;
}

// The largest weighted difference of two states, or with b NULL the largest weighted size of a.
Peak scales_gap(const Scales *scales, const Piecewise *a, const Piecewise *b, Interval within);

// The largest weighted coefficient, where each unknown has `size` of them. NaN if one is not
// finite.
double scales_norm(const Scales *scales, size_t size, const double v[]);

#endif
