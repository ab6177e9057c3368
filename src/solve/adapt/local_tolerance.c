#include "solve/adapt/local_tolerance.h"

#include "solve/adapt/layers.h"

#include <math.h>
#include "/tmp/w/dbg.h"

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
  return KNOB("LEAST", 2) * tolerance * interval_width(refinement->domain);
}

// Does too little diffuse in the cell to smooth a feature of this width? One forms where the flow
// is fast, and where the diffusion falls to 0.
bool local_is_undiffused(const Level *level, size_t j, double width) {
  const Coefficients *own = &level->coefficients[j];
  double speed = 0;
  for (int n = -1; n <= 1; n++) {
    const size_t i = n ? level_neighbour(level, j, n < 0 ? LEFT : RIGHT) : j;
    const Coefficients *cell = &level->coefficients[i];
    speed = larger(speed, larger(level->speeds[i], coefficients_speed(cell)) + (cell->diffusion.hi - own->diffusion.lo) / larger(level_width(level, j), width));
  }
  return own->diffusion.lo * (double)level_space(level)->modes <= speed * width;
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

// Does the flow through the mesh change its sign in or beside this cell?
static bool is_sonic(const Level *level, size_t j) {
  const double *w = level->stage->scheme->local.velocity;
  const Interval before = level->coefficients[level_neighbour(level, j, LEFT)].flow, own = level->coefficients[j].flow,
                 after = level->coefficients[level_neighbour(level, j, RIGHT)].flow;
  const Interval flow = {smaller(own.lo, smaller(before.lo, after.lo)), larger(own.hi, larger(before.hi, after.hi))};
  return interval_contains(flow, w ? pde_direction(level->pde) * 0.5 * (w[j] + w[j + 1]) : 0);
}

// The rate at which a rarefaction stretches this cell and both its neighbours. An error in it falls
// at the same rate.
static double opening_rate(const Level *level, size_t j) {
  const Scheme *scheme = level->stage->scheme;
  if (scheme->formula->curved[UX] || level->pde->F->linear)
    return 0;
  const size_t cells = level_mesh(level)->cells;
  const double own = interval_middle(level->coefficients[j].flow), x = interval_middle(mesh_cell(level_mesh(level), j));
  double rate = INFINITY;
  for (Side side = LEFT; side < SIDES; side++) {
    double best = j == (side == LEFT ? 0 : cells - 1) ? INFINITY : 0;
    for (size_t n = 1; n <= (size_t)KNOB("FANN", 16) && (side == LEFT ? n <= j : j + n < cells); n *= 2) {
      const size_t i = side == LEFT ? j - n : j + n;
      best = larger(best, (interval_middle(level->coefficients[i].flow) - own) / (interval_middle(mesh_cell(level_mesh(level), i)) - x));
    }
    rate = smaller(rate, best);
  }
  return isfinite(rate) && (scheme->divergence || level->coefficients[j].reaction.hi > 0) ? rate : 0;
}

double local_tolerance_in_fan(const Level *level, size_t j, double tolerance, double scale, double unseen) {
  return larger(tolerance, smaller(tolerance * KNOB("FAN", 0.1) * opening_rate(level, j) * unseen, KNOB("FANC", 1e-2) * scale));
}

// The cells of a sharp layer are as wide as its centre, and that is halved step by step until the
// smearing is within the tolerance or harmless. Their own errors only have to be small beside the layer.
static void fit_to_layer(Level *level, size_t j, const Layer *layer, double least, Horizon horizon) {
  LocalTolerance *tolerance = &level->tolerances[j];
  Indicator *cell = &level->indicators[j];
  const double centre = level_width(level, layer->cell), h = level_width(level, j), distance = layer_distance(level, layer, j);
  const double target = larger(layer->final_width, layer->harmless_width);
  const double wanted = horizon.at_start ? target : larger(target, 0.49 * centre);
  tolerance->least_width = smaller(wanted, larger(centre, least));
  if (distance < KNOB("CORE", 3))
    cell->error = h > 2 * tolerance->least_width ? larger(2 * tolerance->error, cell->error) : tolerance->error * 0.2;
  if (h < KNOB("ZW", 12) * centre) {
    const double share = KNOB("THETA", 3e-3) * layer->strength;
    tolerance->in_time = tolerance->newton = share < tolerance->error ? share : larger(tolerance->in_time, smaller(share, (layer->harmless_width > 0 ? KNOB("KSHIFT", 1e-3) * layer->strength / (1 + distance * distance * distance) : KNOB("SHIFT", 0.02) * cell->variation * centre / h)));
    if (layer->harmless_width > 0 && distance >= KNOB("CORE", 3))
      tolerance->error = larger(tolerance->error, tolerance->in_time);
  }
  if (layer->harmless_width == 0 && distance >= KNOB("CORE", 3) && centre < 3 * layer->final_width) {
    const double shift = KNOB("TAIL", 0.1) * cell->variation * centre / h * smaller(1, KNOB("ZW", 12) * centre / h);
    tolerance->error += shift;
    tolerance->in_time += KNOB("TAILT", 0.3) * shift;
  }
}

void local_tolerances_set_in_time(const Refinement *refinement, Level *level, Horizon horizon) {
  const size_t cells = level_mesh(level)->cells;
  const double least = local_least_width(refinement, horizon.tolerance), length = interval_width(refinement->domain);
  const bool curved = level->stage->scheme->formula->curved[UX];
  for (size_t j = 0; j < cells; j++) {
    const bool at_a_break = level->coefficients[j].diffusion.lo > 0 && /*R:ends16*/!OFF("e16") && (j == 0 || j + 1 == cells || level->on_break[j] || level->on_break[j + 1]) && !pde_is_periodic(level->pde);
    const double spread = sqrt(larger(level->coefficients[j].diffusion.lo, 0) * horizon.unseen), h = level_width(level, j);
    Indicator *cell = &level->indicators[j];
    LocalTolerance *tolerance = &level->tolerances[j];
    *tolerance = (LocalTolerance){
        .error = horizon.tolerance * local_scale(level, j, horizon) * (at_a_break ? share_at_a_break : 1),
        .spread = /*Z:spread*/share_of_spread * smaller(spread, length),
        .least_width = /*R:leastwidth*/(level->pde->conservative.potential || local_is_undiffused(level, j, least)) ? least : 0};
    tolerance->in_time = local_tolerance(tolerance, h);
    const double in_a_fan = local_tolerance_in_fan(level, j, tolerance->error, horizon.scale, horizon.unseen);
    tolerance->error = larger(tolerance->error, in_a_fan);
    tolerance->in_time = larger(tolerance->in_time, smaller(KNOB("FANT", 0.1) * in_a_fan, KNOB("FANV", 1e-3) * cell->variation));
    tolerance->newton = horizon.tolerance * horizon.scale;
    if (curved && tolerance->least_width > 0 && !OFF("slp"))
      tolerance->in_time = tolerance->newton = smaller(tolerance->in_time, KNOB("SLP", 1) * tolerance_for_slope(level, j));
    if (level->layer_at[j])
      fit_to_layer(level, j, level->layer_at[j], least, horizon);
    else if (/*R:nodekink*/!OFF("nk") && tolerance->least_width > 0 && curved && level_space(level)->modes > 2 && is_sonic(level, j))
      cell->error += 0.1 * fmin(level->speeds[j] * horizon.remaining, length) * cell->kink * cell->kink /
                     larger(cell->slope, horizon.scale / length);
  }
}
