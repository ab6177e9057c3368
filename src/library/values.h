// A column of the solution at the caller's points. All that the caller passes is checked here.
#ifndef LDG_LIBRARY_VALUES_H
#define LDG_LIBRARY_VALUES_H

#include "study/common/computation.h"

typedef struct {
  const char *column;
  const double *t; // NULL for the last time
  const double *x;
  size_t count;
} Sampling;

// `values` may be the array of the points. It is written only on success.
bool values_sample(const Computation *computation, Sampling sampling, double values[],
                   Error *error);

#endif
