#include "dg/diagnosis/shock.h"

#include <math.h>

// As a share of the unknown's range. The cells of a smooth solution meet far more closely, and the
// jump at a shock stays near a tenth of its height however fine they are.
static const double least_jump = 0.02;

// Round-off makes a constant jump by about this share of itself.
static const double noise = 1e-8;

// NaN if it has none.
static double place_of_jump(const Space *space, bool periodic, const double u[]) {
  const size_t cells = space->mesh.cells;
  Interval range = {INFINITY, -INFINITY};
  double largest = 0, x = NAN;
  for (size_t j = 0; j < cells; j++) {
    const double left = cell_trace(space, u, j, LEFT),
                 jump = j || periodic
                            ? fabs(left - cell_trace(space, u, (j ? j : cells) - 1, RIGHT))
                            : 0;
    range = (Interval){smaller(range.lo, smaller(left, u[j * space->modes])),
                       larger(range.hi, larger(left, u[j * space->modes]))};
    x = jump > largest ? space->mesh.nodes[j] : x;
    largest = larger(largest, jump);
  }
  return largest > least_jump * interval_width(range) + noise * larger(range.hi, -range.lo) ? x
                                                                                            : NAN;
}

Shock shock_find(const SystemScheme *schemes, double t, const double u[]) {
  for (size_t k = 0; k < schemes->count && schemes->space->modes > 1; k++) {
    const Pde *pde = schemes->of[k]->pde;
    const double x = pde->may_shock ? place_of_jump(schemes->space, pde_is_periodic(pde),
                                                    u + system_offset(schemes, k))
                                    : NAN;
    if (!isnan(x))
      return (Shock){pde->name, t, x};
  }
  return (Shock){0};
}
