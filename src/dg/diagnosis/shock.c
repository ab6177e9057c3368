#include "dg/diagnosis/shock.h"

#include "dg/scheme/cross_terms.h"

#include <math.h>

// As a share of the unknown's range. The cells of a smooth solution meet far more closely, and the
// jump at a shock stays near a tenth of its height however fine they are.
static const double least_jump = 0.02;

// Round-off makes a constant jump by about this share of itself.
static const double noise = 1e-8;

typedef struct {
  double size; // of the largest jump between two cells, beyond round-off
  size_t cell; // to the right of it
  double range;
} Jump;

static Jump largest_jump(const Space *space, bool periodic, const double u[]) {
  const size_t cells = space->mesh.cells;
  Interval range = {INFINITY, -INFINITY};
  double largest = 0;
  size_t cell = 0;
  for (size_t j = 0; j < cells; j++) {
    const double left = cell_trace(space, u, j, LEFT),
                 jump = j || periodic
                            ? fabs(left - cell_trace(space, u, (j ? j : cells) - 1, RIGHT))
                            : 0;
    range = (Interval){smaller(range.lo, smaller(left, u[j * space->modes])),
                       larger(range.hi, larger(left, u[j * space->modes]))};
    cell = jump > largest ? j : cell;
    largest = larger(largest, jump);
  }
  return (Jump){largest - noise * larger(range.hi, -range.lo), cell, interval_width(range)};
}

// An unknown that starts from rest, or swings through it, has a range that is all error. So a jump
// must also be large beside the waves of the others.
static bool outweighs_the_others(SystemScheme *schemes, double t, const double u[], size_t unknown,
                                 Jump jump) {
  double ranges[MAX_UNKNOWNS];
  for (size_t k = 0; k < schemes->count; k++)
    ranges[k] = largest_jump(schemes->space, false, u + system_offset(schemes, k)).range;
  system_linearise(schemes, t, u);
  return jump.size > least_jump * cross_height(schemes, unknown, jump.cell, ranges);
}

Shock shock_find(SystemScheme *schemes, double t, const double u[]) {
  for (size_t k = 0; k < schemes->count && schemes->space->modes > 1; k++) {
    const Pde *pde = schemes->of[k]->pde;
    if (!pde->may_shock)
      continue;
    const Jump jump =
        largest_jump(schemes->space, pde_is_periodic(pde), u + system_offset(schemes, k));
    if (jump.size > least_jump * jump.range && outweighs_the_others(schemes, t, u, k, jump))
      return (Shock){pde->name, t, schemes->space->mesh.nodes[jump.cell]};
  }
  return (Shock){0};
}
