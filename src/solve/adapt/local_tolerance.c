#include "solve/adapt/local_tolerance.h"

#include <math.h>

// Indicators that are this small a share of u are round-off, which splitting a cell does not
// reduce.
static const double round_off = 4e-15;

// ux counts as resolved once its error is this share of it.
static const double share_of_slope = /*K*/ 0.1;

// Data that are singular at an end or at a break are integrated poorly, and that error spreads far.
// So the cells there get this share of the tolerance.
static const double share_at_a_break = /*K*/ 0.0625;

// Diffusion spreads an error over the length sqrt(a t). Only this share of that is counted on.
static const double share_of_spread = /*K*/ 0.1;

// A kink that is smoothed over a sixteenth of a cell of this many tolerances moves u by about one.
static const double least_width_in_tolerances = /*K*/ 8;

// Where too little diffuses on the scale of a cell, a curved F has saw-toothed roots unless ux is
// resolved too. Differentiating multiplies an error by about (degree + 1)^2 / h.
static double tolerance_for_slope(const Level *level, size_t j) {
  const Coefficients *cell = &level->coefficients[j];
  const double modes = (double)level_space(level)->modes, h = level_width(level, j);
  const double diffusion = cell->diffusion.hi + level->stage->scheme->epsilon;
  if (/*N:slope*/ !level_is_curved(level) || modes == 1 ||
      coefficients_speed(cell) * h <= modes * diffusion)
    return INFINITY;
  const double slope = larger(level->indicators[j].slope,
                              level->size / interval_width(mesh_domain(level_mesh(level))));
  return share_of_slope * slope * h / (modes * modes) + 25 * round_off * level->size;
}

void local_tolerances_set_steady(Level *level, double tolerance) {
  for (size_t j = 0; j < level_mesh(level)->cells; j++)
    level->tolerances[j].error =
        smaller(larger(tolerance, round_off) * level->size, tolerance_for_slope(level, j));
}

double local_least_width(const Refinement *refinement, double tolerance) {
  return least_width_in_tolerances * tolerance * interval_width(refinement->domain);
}

static double speed_around(const Level *level, size_t j) {
  const Coefficients *cells = level->coefficients;
  return larger(coefficients_speed(&cells[j]),
                larger(coefficients_speed(&cells[level_neighbour(level, j, LEFT)]),
                       coefficients_speed(&cells[level_neighbour(level, j, RIGHT)])));
}

// What a cell of this width lacks for a Peclet number of 1.
static double missing_diffusion(const Level *level, size_t j, double width) {
  return speed_around(level, j) * width / (double)level_space(level)->modes -
         level->coefficients[j].diffusion.lo;
}

// Near an unstable state, as ahead of Fisher's wave, an error grows as fast as u does. There it is
// held to a share of the nearby u, unless even that could not grow to matter in the time that is
// left.
static double local_scale(const Level *level, size_t j, Horizon horizon) {
  const double growth = -level->coefficients[j].reaction.hi * horizon.remaining;
  const double before_underflow = 200;
  if (/*N:unstable*/ growth < 1)
    return horizon.scale;
  const Indicator *cells = level->indicators;
  const double nearby = larger(cells[j].size, larger(cells[level_neighbour(level, j, LEFT)].size,
                                                     cells[level_neighbour(level, j, RIGHT)].size));
  return fmin(horizon.scale, larger(nearby, horizon.scale * exp(-fmin(growth, before_underflow))));
}

void local_tolerances_set_in_time(const Refinement *refinement, Level *level, Horizon horizon) {
  const size_t cells = level_mesh(level)->cells;
  const double least = local_least_width(refinement, horizon.tolerance),
               length = interval_width(refinement->domain);
  for (size_t j = 0; j < cells; j++) {
    const bool at_a_break =
        /*R:ends16*/ (j == 0 || j + 1 == cells || level->on_break[j] || level->on_break[j + 1]);
    const double spread = sqrt(larger(level->coefficients[j].diffusion.lo, 0) * horizon.unseen);
    level->tolerances[j] = (LocalTolerance){
        .error = horizon.tolerance * local_scale(level, j, horizon) *
                 (at_a_break ? share_at_a_break : 1),
        .spread = /*Z:spread*/ share_of_spread * smaller(spread, length),
        .least_width = /*R:leastwidth*/ missing_diffusion(level, j, least) >= 0 ? least : 0};
    // A kink on a node stays there even if it should spread. The fan that it should open is about
    // an eighth as deep as the kink times the fan's width.
    Indicator *cell = &level->indicators[j];
    if (/*R:nodekink*/ level->tolerances[j].least_width > 0 && !level->pde->F->linear &&
        level_space(level)->modes > 2)
      cell->error += 0.1 * fmin(speed_around(level, j) * horizon.remaining, length) * cell->kink *
                     cell->kink / larger(cell->slope, horizon.scale / length);
  }
}

void add_artificial_viscosity(const Refinement *refinement, Level *level, double tolerance) {
  const Space *space = level_space(level);
  const double least = local_least_width(refinement, tolerance), nearly_least = 4 * least;
  double **epsilon = &level->stage->scheme->local.epsilon;
  const size_t cells = space->mesh.cells;
  for (size_t j = 0; j < cells && !level->pde->F->linear && space->modes > 1; j++) {
    const double added = /*R:viscous*/ level_width(level, j) < nearly_least
                             ? larger(missing_diffusion(level, j, least), 0)
                             : 0;
    if (added > 0 && !*epsilon && (*epsilon = NEW(&level->arena, double, space->blocks *LANES + 2)))
      ++*epsilon; // It has a neighbour beyond each end.
    if (*epsilon)
      (*epsilon)[j] = added;
  }
  if (*epsilon) {
    (*epsilon)[-1] = (*epsilon)[level_neighbour(level, 0, LEFT)];
    (*epsilon)[cells] = (*epsilon)[level_neighbour(level, cells - 1, RIGHT)];
  }
}
