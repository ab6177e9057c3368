// A function that is given by points, and is linear between them.
#ifndef LDG_FORMULA_TABLE_H
#define LDG_FORMULA_TABLE_H

#include "base/arena.h"
#include "base/interval.h"
#include "base/lanes.h"
#include <gsl/gsl_interp.h>

typedef struct {
  const char *name, *file;
  const double *x, *y; // x increases
  size_t count;
  const gsl_interp *interpolation;
} Table;

// Sets up the interpolation, once x and y hold two or more points.
bool table_prepare(Arena *arena, Table *table, Error *error);

static inline Interval table_span(const Table *table) {
  return (Interval){table->x[0], table->x[table->count - 1]};
}

// The value or the slope at x. A table is constant outside its span, so that Newton's iterates may
// leave the span. The caller must refuse a final solution that does.
double table_at(const Table *table, bool slope, double x);

// The range of the value or the slope on x. `kinks` says whether a point of the table lies in x.
Interval table_range(const Table *table, bool slope, Interval x, bool *kinks);

#endif
