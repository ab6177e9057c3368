#include "dg/scheme/coefficients.h"

#include <float.h>
#include <math.h>

static INLINED bool stands_for(Argument mean, Argument a) {
  return a == mean || (mean == UX && a >= Q1 && a <= Q2) || (mean == UXX && a >= P1 && a <= P4);
}

double coefficient_at(const Scheme *scheme, Argument mean, size_t cell, size_t point) {
  double sum = scheme->from_flux[mean]
                   ? space_value(scheme->space, scheme->from_flux[mean], cell, point)
                   : 0;
  for (Argument a = 0; a < ARGUMENTS; a++)
    if (scheme->partials[a] && stands_for(mean, a))
      sum += space_value(scheme->space, scheme->partials[a], cell, point);
  return sum;
}

double coefficient_of_other(const Scheme *scheme, size_t slot, size_t cell, size_t point) {
  const Space *space = scheme->space;
  const Lanes *of_flux = scheme->divergence && slot_derivative(slot) > 0
                             ? divergence_rate(scheme->divergence, slot - 1)
                             : NULL;
  return (scheme->partials[slot] ? space_value(space, scheme->partials[slot], cell, point) : 0) +
         (of_flux ? space_value(space, scheme->partials[DIV], cell, point) *
                        space_value(space, of_flux, cell, point)
                  : 0);
}

static INLINED void range_in_block(const Scheme *scheme, Argument mean, double sign, size_t block,
                                   Interval ranges[LANES]) {
  const size_t points = scheme->space->points;
  Lanes values[MAX_QUADRATURE];
  for (size_t i = 0; i < points; i++)
    values[i] = (Lanes){0};
  for (size_t i = 0; scheme->from_flux[mean] && i < points; i++)
    values[i] += sign * scheme->from_flux[mean][block * points + i];
  for (Argument a = 0; a < ARGUMENTS; a++)
    for (size_t i = 0; scheme->partials[a] && stands_for(mean, a) && i < points; i++)
      values[i] += sign * scheme->partials[a][block * points + i];
  double lo[LANES], hi[LANES];
  for (size_t n = 0; n < LANES; n++)
    hi[n] = -(lo[n] = DBL_MAX);
  for (size_t i = 0; i < points; i++) {
    const double *value = (const double *)&values[i];
#pragma omp simd
    for (size_t n = 0; n < LANES; n++) {
      const double finite = fabs(value[n]) < INFINITY ? value[n] : NAN;
      lo[n] = finite < lo[n] ? finite : lo[n];
      hi[n] = finite > hi[n] ? finite : hi[n];
    }
  }
  for (size_t n = 0; n < LANES; n++)
    ranges[n] = lo[n] <= hi[n] ? (Interval){lo[n], hi[n]} : (Interval){0, 0};
}

VECTORISED static void summarise(const Scheme *scheme, Coefficients cells[]) {
  const double direction = pde_direction(scheme->pde);
  for (size_t j = 0; j < scheme->space->mesh.cells; j += LANES) {
    Interval a[LANES], b[LANES], c[LANES];
    range_in_block(scheme, UXX, -direction, j / LANES, a);
    range_in_block(scheme, UX, direction, j / LANES, b);
    range_in_block(scheme, U, direction, j / LANES, c);
    for (size_t n = 0; n < LANES && j + n < scheme->space->mesh.cells; n++)
      cells[j + n] = (Coefficients){a[n], b[n], c[n]};
  }
}

void coefficients_of(const Scheme *scheme, Coefficients cells[]) {
  summarise(scheme, cells);
}
