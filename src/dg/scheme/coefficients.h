// The linearised equation -a uxx + b ux + c u, summed up cell by cell.
// Backward in time it is that of -F. An added diffusion is not counted.
#ifndef LDG_DG_SCHEME_COEFFICIENTS_H
#define LDG_DG_SCHEME_COEFFICIENTS_H

#include "dg/scheme/scheme.h"

typedef struct {
  Interval diffusion, flow, reaction; // a, b and c, over the cell's quadrature points
} Coefficients;

// Where the scheme was last linearised. What is not finite is passed over.
void coefficients_of(const Scheme *scheme, Coefficients cells[]);

static inline double coefficients_speed(const Coefficients *cell) {
  return cell->flow.hi > -cell->flow.lo ? cell->flow.hi : -cell->flow.lo;
}

// dF/d(argument) at a quadrature point, for u, ux or uxx. A user's Fhat has p1 ... p4 in place of
// uxx, and being consistent it has their sum as dF/duxx.
double coefficient_at(const Scheme *scheme, Argument mean, size_t cell, size_t point);

// Likewise for the value or a derivative of another unknown.
double coefficient_of_other(const Scheme *scheme, size_t slot, size_t cell, size_t point);

#endif
