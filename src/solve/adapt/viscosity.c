#include "solve/adapt/viscosity.h"

#include "dg/diagnosis/frozen_jump.h"
#include "solve/adapt/layers.h"
#include "solve/adapt/local_tolerance.h"

#include <math.h>
#include "/tmp/w/dbg.h"

// In widths of a layer's centre: the layer itself, and its tails down to round-off.
static const double core = 2.5, tails = 12;

static void raise_viscosity(Level *level, size_t j, double added) {
  double **epsilon = &level->stage->scheme->local.epsilon;
  if (added > 0 && !*epsilon && (*epsilon = NEW(&level->arena, double, level_space(level)->blocks *LANES + 2)))
    ++*epsilon; // It has a neighbour beyond each end.
  if (!*epsilon)
    return;
  const size_t last = level_mesh(level)->cells - 1;
  (*epsilon)[j] = larger((*epsilon)[j], added);
  (*epsilon)[-1] = (*epsilon)[level_neighbour(level, 0, LEFT)];
  (*epsilon)[last + 1] = (*epsilon)[level_neighbour(level, last, RIGHT)];
}

static Interval hull(Interval a, Interval b) {
  return (Interval){smaller(a.lo, b.lo), larger(a.hi, b.hi)};
}

// The flow and the diffusion in a layer. The scheme meets F only at the values that u has in the
// cells, so a jump would stay frozen if F vanishes there and acts only between them.
static bool survey(const Refinement *refinement, Level *level, double t, const Layer *layer, Interval *flow, Interval *diffusion, double *hidden) {
  const Piecewise u = level_u(level);
  *flow = *diffusion = (Interval){INFINITY, -INFINITY};
  *hidden = 0;
  for (size_t j = 0; j < u.mesh.cells; j++)
    if (layer_distance(level, layer, j) < core && level_width(level, j) < tails * level_width(level, layer->cell)) {
      *flow = hull(*flow, level->coefficients[j].flow);
      *diffusion = hull(*diffusion, level->coefficients[j].diffusion);
    }
  for (Side side = LEFT; side < SIDES && !level->pde->F->linear && !level->pde->conservative.potential; side++) {
    Between between;
    TRY(jump_states_between(level->stage->scheme, t, &u, layer->cell + side, &between, refinement->error));
    *flow = hull(*flow, between.flow);
    *hidden = larger(*hidden, level->coefficients[layer->cell].diffusion.hi < 1e-3 * between.diffusion ? between.diffusion : 0);
  }
  return true;
}

// A smooth front that the cells resolve needs no viscosity. One that is smooth because of it does.
static bool is_sharp(const Level *level, const Layer *layer) {
  double error = 0;
  for (Side side = LEFT; side < SIDES; side++)
    error += level->indicators[level_neighbour(level, layer->cell, side)].error;
  return (level->was_sharp[layer->cell] && (layer->inflow > 0 || level_width(level, layer->cell) < 3 * layer->final_width)) || layer->harmless_width > level_width(level, layer->cell) / 4 || error + level->indicators[layer->cell].error > KNOB("SHARP", 1e-3) * layer->strength;
}

// By how much the flow falls along the layer, which is what steepens it.
static double compression_of(const Level *level, const Layer *layer) {
  const Scheme *scheme = level->stage->scheme;
  double sum = 0, last = NAN;
  for (size_t j = 0; j < level_mesh(level)->cells; j++)
    for (size_t i = 0; i < scheme->space->points && layer_distance(level, layer, j) < core; i++) {
      const double flow = pde_direction(level->pde) * coefficient_at(scheme, UX, j, i);
      sum += larger(last - flow, 0);
      last = flow;
    }
  return sum;
}

static bool resolve(const Refinement *refinement, Level *level, double t, const Layer *layer) {
  Interval flow, diffusion;
  double hidden = 0;
  TRY(survey(refinement, level, t, layer, &flow, &diffusion, &hidden));
  const double h = level_width(level, layer->cell), modes = (double)level_space(level)->modes;
  const size_t j0 = layer->cell;
  const double jump = level->indicators[j0].error + level->indicators[level_neighbour(level, j0, LEFT)].error + level->indicators[level_neighbour(level, j0, RIGHT)].error;
  const bool whole = (level->stage->scheme->formula->curved[UX] && !OFF("hjc")) || jump > KNOB("WHOLE", 0.03) * layer->strength;
  const double own_speed = level->pde->conservative.potential && isfinite(layer->speed) ? KNOB("PV", 1) * fabs(layer->speed) : 0;
  const double spread = (whole ? interval_width(flow) : smaller(interval_width(flow), compression_of(level, layer))) + own_speed;
  const double wanted = level->pde->F->linear ? 0 : KNOB("VISC", 1.5) * spread * (layer->inflow > 0 || own_speed > 0 ? h : smaller(h, 2 * layer->final_width)) / modes + hidden;
  if (wanted <= diffusion.lo && !local_is_undiffused(level, layer->cell, h))
    return true;
  for (size_t j = 0; j < level_mesh(level)->cells; j++) {
    const double distance = layer_distance(level, layer, j), width = level_width(level, j);
    if (distance < tails && width < tails * h)
      raise_viscosity(level, j, /*Z:viscous*/wanted * exp(-KNOB("TAPER", 0) * distance * distance / (tails * tails)) - larger(level->coefficients[j].diffusion.lo, 0));
    if (distance < KNOB("ZZ", 2) * tails && (!level->layer_at[j] || distance < layer_distance(level, level->layer_at[j], j)))
      level->layer_at[j] = layer;
    if (distance < core) {
      const double *w = level->stage->scheme->local.velocity, own = w ? pde_direction(level->pde) * w[j] : 0;
      level->speeds[j] = larger(level->speeds[j], larger(flow.hi - own, own - flow.lo));
    }
  }
  return true;
}

bool viscosity_set(const Refinement *refinement, Level *level, double t, double tolerance) {
  const size_t cells = level_mesh(level)->cells;
  double *epsilon = level->stage->scheme->local.epsilon;
  (void)tolerance;
  level_set_speeds(level);
  memset(level->layer_at, 0, cells * sizeof *level->layer_at);
  for (Layer *layer = level->layers; layer < level->layers + level->layer_count; layer++)
    layer->is_sharp = is_sharp(level, layer);
  if (epsilon)
    memset(epsilon - 1, 0, (cells + 2) * sizeof *epsilon);
  FOR_EACH(layer, level->layers, level->layer_count)
    TRY(!layer->is_sharp || resolve(refinement, level, t, layer));
  for (size_t j = 0; j < cells; j++)
    level->was_sharp[j] = level->layer_at[j] && layer_distance(level, level->layer_at[j], j) < core;
  level_set_weights(refinement, level);
  return arena_ok(&level->arena, refinement->error);
}

void viscosity_carry_over(const Level *old, Level *level) {
  for (size_t j = 0; old->stage && j < level_mesh(level)->cells; j++)
    level->was_sharp[j] = old->was_sharp[mesh_locate(level_mesh(old), interval_middle(mesh_cell(level_mesh(level), j)))];
}
