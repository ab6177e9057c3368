// Arithmetic on coefficient arrays, at the CPU's full width.
#ifndef LDG_ALGEBRA_VECTOR_H
#define LDG_ALGEBRA_VECTOR_H

#include <stddef.h>

// The largest magnitude in v; NaN if any entry is not finite.
double vector_norm(size_t size, const double v[]);

// The largest |weights[i] v[i]|, for a finite v.
double vector_weighted_norm(size_t size, const double weights[], const double v[]);

// result = a x + b y. The result may be x or y.
void vector_combine(size_t size, double a, const double x[], double b, const double y[],
                    double result[]);

void vector_copy(size_t size, const double from[], double to[]);

#endif
