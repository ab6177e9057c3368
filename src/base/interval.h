// Closed intervals of numbers.
#ifndef LDG_BASE_INTERVAL_H
#define LDG_BASE_INTERVAL_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
  double lo, hi;
} Interval;

// False for NaN.
static inline bool interval_contains(Interval interval, double value) {
  return value >= interval.lo && value <= interval.hi;
}

static inline double interval_width(Interval interval) {
  return interval.hi - interval.lo;
}

static inline double interval_middle(Interval interval) {
  return 0.5 * (interval.lo + interval.hi);
}

typedef struct {
  Interval *items;
  size_t count;
} Intervals;

// Unlike fmax() and fmin(), these need no call, and give b if either is NaN.
static inline double larger(double a, double b) {
  return a > b ? a : b;
}

static inline double smaller(double a, double b) {
  return a < b ? a : b;
}

#endif
