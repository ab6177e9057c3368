#include "algebra/vector.h"

#include "base/lanes.h"

#include <math.h>
#include <stdint.h>

// Without their sign bits, doubles are ordered like integers, with infinity and NaN on top.
VECTORISED static double largest_magnitude(size_t size, const double v[]) {
  int64_t largest = 0;
  for (size_t i = 0; i < size; i++) {
    int64_t bits = 0;
    memcpy(&bits, &v[i], sizeof bits);
    bits &= INT64_MAX;
    largest = bits > largest ? bits : largest;
  }
  double magnitude = 0;
  memcpy(&magnitude, &largest, sizeof magnitude);
  return magnitude;
}

double vector_norm(size_t size, const double v[]) {
  const double magnitude = largest_magnitude(size, v);
  return isfinite(magnitude) ? magnitude : NAN;
}

VECTORISED static void combine(size_t size, double a, const double x[], double b, const double y[],
                               double result[]) {
#pragma omp simd
  for (size_t i = 0; i < size; i++)
    result[i] = a * x[i] + b * y[i];
}

void vector_combine(size_t size, double a, const double x[], double b, const double y[],
                    double result[]) {
  combine(size, a, x, b, y, result);
}

void vector_copy(size_t size, const double from[], double to[]) {
  memcpy(to, from, size * sizeof *to);
}

VECTORISED static double largest_product(size_t size, const double weights[], const double v[]) {
  double largest = 0;
#pragma omp simd reduction(max : largest)
  for (size_t i = 0; i < size; i++) {
    const double product = fabs(weights[i] * v[i]);
    largest = product > largest ? product : largest;
  }
  return largest;
}

double vector_weighted_norm(size_t size, const double weights[], const double v[]) {
  return largest_product(size, weights, v);
}
