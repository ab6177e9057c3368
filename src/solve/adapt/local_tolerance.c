#include "solve/adapt/local_tolerance.h"

#include "dg/scheme/cross_terms.h"

#include <math.h>

// Indicators that are this small a share of u are round-off, which splitting a cell does not
// reduce.
static const double round_off = 4e-15;

// ux counts as resolved once its error is this share of it.
static const double share_of_slope = 0.1;

// Data that are singular at an end or at a break are integrated poorly, and that error spreads far.
// So the cells there get this share of the tolerance.
static const double share_at_a_break = 0.0625;

// Diffusion spreads an error over the length sqrt(a t). Only this share of that is counted on.
static const double share_of_spread = 0.1;

// A kink moves u by about one tolerance in cells of this many tolerances times the domain. A layer
// is smoothed over two cells, and a kink of a curved F over a sixteenth of one.
static const double least_width_of_layer = 2, least_width_if_curved = 8;

// Where too little diffuses on the scale of a cell, a curved F has saw-toothed roots unless ux is
// resolved too. Differentiating multiplies an error by about (degree + 1)^2 / h.
static double tolerance_for_slope(const Level *level, const Component *own, size_t j) {
  const Coefficients *cell = &own->coefficients[j];
  const double modes = (double)level_space(level)->modes, h = level_width(level, j);
  const double diffusion = cell->diffusion.hi + own->scheme->epsilon;
  if (!component_is_curved(own) || modes == 1 || coefficients_speed(cell) * h <= modes * diffusion)
    return INFINITY;
  const double slope =
      larger(own->indicators[j].slope, own->size / interval_width(mesh_domain(level_mesh(level))));
  return share_of_slope * slope * h / (modes * modes) + 25 * round_off * own->size;
}

void local_tolerances_set_steady(Level *level, double tolerance) {
  for (size_t k = 0; k < level->count; k++)
    for (size_t j = 0; j < level_mesh(level)->cells; j++)
      level->of[k].tolerances[j].error = smaller(larger(tolerance, round_off) * level->scales.of[k],
                                                 tolerance_for_slope(level, &level->of[k], j));
}

double local_least_width(const Refinement *refinement, double tolerance) {
  bool curved = false;
  FOR_EACH(pde, refinement->system.of, refinement->system.count)
    curved |= is_curved_in_a_derivative(pde->conservative.flux ? pde->conservative.outer : pde->F);
  return (curved ? least_width_if_curved : least_width_of_layer) * tolerance *
         interval_width(refinement->domain);
}

bool local_is_undiffused(const Level *level, const Component *own, size_t j, double width) {
  const Coefficients *centre = &own->coefficients[j];
  double speed = 0;
  for (int n = -1; n <= 1; n++) {
    const size_t i = n ? level_neighbour(level, j, n < 0 ? LEFT : RIGHT) : j;
    const Coefficients *cell = &own->coefficients[i];
    speed = larger(speed, larger(own->speeds[i], coefficients_speed(cell)) +
                              (cell->diffusion.hi - centre->diffusion.lo) /
                                  larger(level_width(level, j), width));
  }
  return centre->diffusion.lo * (double)level_space(level)->modes <= speed * width;
}

// Near an unstable state, as ahead of Fisher's wave, an error grows as fast as u does. There it is
// held to a share of the nearby u, unless even that could not grow to matter in the time that is
// left.
static double local_scale(const Level *level, const Component *own, size_t j, double scale,
                          double remaining) {
  const double growth = -own->coefficients[j].reaction.hi * remaining;
  const double before_underflow = 200;
  if (growth < 1)
    return scale;
  const Indicator *cells = own->indicators;
  const double nearby = larger(cells[j].size, larger(cells[level_neighbour(level, j, LEFT)].size,
                                                     cells[level_neighbour(level, j, RIGHT)].size));
  return fmin(scale, larger(nearby, scale * exp(-fmin(growth, before_underflow))));
}

static void set_in_time(const Refinement *refinement, const Level *level, const Component *own,
                        const Horizon *horizon, double scale) {
  const size_t cells = level_mesh(level)->cells;
  const double least = local_least_width(refinement, horizon->tolerance),
               length = interval_width(refinement->domain);
  for (size_t j = 0; j < cells; j++) {
    const double diffusion = own->coefficients[j].diffusion.lo;
    const bool at_an_end = (j == 0 || j + 1 == cells) && !pde_is_periodic(level->pde);
    const bool at_a_break =
        diffusion > 0 && (at_an_end || level->on_break[j] || level->on_break[j + 1]);
    LocalTolerance *tolerance = &own->tolerances[j];
    *tolerance = (LocalTolerance){
        .error = horizon->tolerance * local_scale(level, own, j, scale, horizon->remaining) *
                 (at_a_break ? share_at_a_break : 1),
        .spread = share_of_spread * smaller(sqrt(larger(diffusion, 0) * horizon->unseen), length),
        .least_width =
            (own->pde->conservative.potential || local_is_undiffused(level, own, j, least)) ? least
                                                                                            : 0,
        .of_newton = horizon->tolerance * scale};
    tolerance->of_step = local_tolerance(tolerance, level_width(level, j));
    // A kink on a node stays there even if it should spread. The fan that it should open is about
    // an eighth as deep as the kink times the fan's width.
    Indicator *cell = &own->indicators[j];
    if (tolerance->least_width > 0 && component_is_curved(own) && level_space(level)->modes > 2)
      cell->error += 0.1 * fmin(level_speed_around(level, own, j) * horizon->remaining, length) *
                     cell->kink * cell->kink / larger(cell->slope, scale / length);
  }
}

// In the wave equation as u_t = v and v_t = uxx, an error of ux becomes one of v. It stays, however
// the cells are split afterwards. So ux has to be as accurate as v is to be. A mismatch with the
// boundary data is left out, since it comes from the time step.
static void tighten_for_velocity(const Level *level, size_t velocity, size_t k, double scale) {
  const double modes = (double)level_space(level)->modes;
  for (size_t j = 0; j < level_mesh(level)->cells; j++) {
    const double factor = cross_factor_of_slope(level_schemes(level), velocity, k, j);
    const Indicator *cell = &level->of[k].indicators[j];
    double *error = &level->of[k].tolerances[j].error;
    if (factor > 0)
      *error = smaller(*error, cell->mismatch[LEFT] + cell->mismatch[RIGHT] +
                                   level->of[velocity].tolerances[j].error * level_width(level, j) /
                                       (factor * modes) +
                                   round_off * scale);
  }
}

void local_tolerances_set_in_time(const Refinement *refinement, Level *level,
                                  const Horizon *horizon) {
  for (size_t k = 0; k < level->count; k++)
    set_in_time(refinement, level, &level->of[k], horizon, horizon->scales.of[k]);
  for (size_t velocity = 0; velocity < level->count; velocity++)
    for (size_t k = 0; k < level->count && cross_is_a_velocity(level_schemes(level), velocity); k++)
      tighten_for_velocity(level, velocity, k, horizon->scales.of[k]);
}
