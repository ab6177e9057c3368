#include "dg/scheme/phase_boundary.h"

// A derivative has taken the value `old` at the node. This gives the cell on each side its own.
static void replace_trace(const Space *space, Field derivative, size_t node, double old,
                          const double own[SIDES]) {
  for (Side side = LEFT; side < SIDES; side++) {
    const size_t j = side == LEFT ? node - 1 : node;
    const double change = (own[side] - old) * space->inverse_width[j / LANES][j % LANES];
    for (size_t k = 0; k < space->modes; k++)
      derivative[j / LANES * space->modes + k][j % LANES] +=
          (side == RIGHT && k % 2 == 0 ? -1 : 1) * (double)(2 * k + 1) * change;
  }
}

void phase_boundaries_hold_potential(const PhaseBoundaries *boundaries, const Space *space,
                                     const Fields *potential, bool is_change) {
  for (size_t i = 0; i < boundaries->count; i++) {
    const size_t node = boundaries->items[i].node;
    const double K = is_change ? 0 : boundaries->items[i].potential, both[SIDES] = {K, K};
    replace_trace(space, potential->of[Q1], node, potential->traces[0].minus[node], both);
    replace_trace(space, potential->of[Q2], node, potential->traces[0].plus[node], both);
  }
}

void phase_boundaries_separate(const PhaseBoundaries *boundaries, const Space *space,
                               const Fields *fluxes, const Fields *fields) {
  const Traces u = fields->traces[0], g1 = fluxes->traces[1], g2 = fluxes->traces[2];
  for (size_t i = 0; i < boundaries->count; i++) {
    PhaseBoundary *boundary = &boundaries->items[i];
    const size_t node = boundary->node;
    boundary->u[LEFT] = u.minus[node];
    boundary->u[RIGHT] = u.plus[node];
    boundary->flux[LEFT] = 0.5 * (g1.minus[node] + g2.minus[node]);
    boundary->flux[RIGHT] = 0.5 * (g1.plus[node] + g2.plus[node]);
    replace_trace(space, fields->of[DIV], node, 0.5 * (g1.plus[node] + g2.minus[node]),
                  boundary->flux);
    replace_trace(space, fields->of[UX], node, 0.5 * (u.minus[node] + u.plus[node]), boundary->u);
  }
}
