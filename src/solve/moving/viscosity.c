#include "solve/moving/viscosity.h"

#include "dg/diagnosis/frozen_jump.h"
#include "solve/moving/layers.h"

#include <math.h>

// The viscosity is this times speed h/(degree + 1), which spreads a shock over about two cells.
static const double viscosity_factor = 1.5;

// A layer whose indicators are above this share of its strength is still a jump between cells.
static const double unresolved_share = 0.03;

// A step keeps the shape of a layer to this share of its strength. Newton's method needs that even
// where the layer is no larger than the tolerance.
static const double shape_share = 3e-3;

// In a step, a front may be off by this share of a cell. Its tails may be off by the second.
static const double shift_share = 0.02;
static const double tail_shift_share = 0.1;

static void raise_viscosity(Level *level, Scheme *scheme, size_t j, double added) {
  double **epsilon = &scheme->local.epsilon;
  if (added > 0 && !*epsilon &&
      (*epsilon = NEW(&level->arena, double, level_space(level)->blocks *LANES + 2)))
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

typedef struct {
  Interval flow;
  double compression; // by how much the flow falls along the layer
  double least_diffusion;
  double hidden_diffusion; // acts only between the two sides of a jump
} Survey;

// The scheme meets F only at the values that u has in the cells. So the states between the two
// sides of a jump count too, or it would stay frozen where F vanishes on its sides.
static bool survey_layer(const Refinement *refinement, Level *level, double t, const Layer *layer,
                         Survey *survey) {
  Scheme *scheme = level->stage->scheme;
  const Piecewise u = level_u(level);
  *survey = (Survey){{INFINITY, -INFINITY}, 0, INFINITY, 0};
  double last = NAN;
  for (size_t j = 0; j < u.mesh.cells; j++) {
    if (layer_distance(level, layer, j) >= LAYER_CORE)
      continue;
    for (size_t i = 0; i < scheme->space->points; i++) {
      const double flow = pde_direction(level->pde) * coefficient_at(scheme, UX, j, i);
      survey->compression += larger(last - flow, 0);
      last = flow;
    }
    if (level_width(level, j) < LAYER_TAILS * level_width(level, layer->cell)) {
      survey->flow = hull(survey->flow, level->of->coefficients[j].flow);
      survey->least_diffusion =
          smaller(survey->least_diffusion, level->of->coefficients[j].diffusion.lo);
    }
  }
  for (Side side = LEFT;
       side < SIDES && !level->pde->F->linear && !level->pde->conservative.potential; side++) {
    Between between;
    TRY(jump_states_between(scheme, t, &u, layer->cell + side, &between, refinement->error));
    survey->flow = hull(survey->flow, between.flow);
    if (level->of->coefficients[layer->cell].diffusion.hi < 1e-3 * between.diffusion)
      survey->hidden_diffusion = larger(survey->hidden_diffusion, between.diffusion);
  }
  return true;
}

static bool resolve(const Refinement *refinement, Level *level, double t, const Layer *layer) {
  Survey survey;
  TRY(survey_layer(refinement, level, t, layer, &survey));
  const double h = level_width(level, layer->cell), range = interval_width(survey.flow);
  // A diffusive front has no flow, and steepens at its own speed. A layer that spreads is not
  // widened.
  const double of_front =
      level->pde->conservative.potential && isfinite(layer->speed) ? fabs(layer->speed) : 0;
  const double speed =
      of_front + (layer_indicator(level, layer) > unresolved_share * layer->strength
                      ? range
                      : smaller(range, survey.compression));
  const double width =
      of_front > 0 || survey.compression > 0.5 * range ? h : smaller(h, 2 * layer->final_width);
  const double viscosity =
      level->pde->F->linear ? 0
                            : viscosity_factor * speed * width / (double)level_space(level)->modes +
                                  survey.hidden_diffusion;
  if (viscosity <= survey.least_diffusion && !local_is_undiffused(level, level->of, layer->cell, h))
    return true;
  const double *w = level->stage->scheme->local.velocity;
  for (size_t j = 0; j < level_mesh(level)->cells; j++) {
    const double distance = layer_distance(level, layer, j),
                 own = w ? pde_direction(level->pde) * w[j] : 0;
    if (distance < LAYER_CORE)
      level->of->speeds[j] =
          larger(level->of->speeds[j], larger(survey.flow.hi - own, own - survey.flow.lo));
    if (distance < LAYER_TAILS && level_width(level, j) < LAYER_TAILS * h)
      raise_viscosity(level, level->of->scheme, j,
                      viscosity - larger(level->of->coefficients[j].diffusion.lo, 0));
    if (distance < 2 * LAYER_TAILS &&
        (!level->layer_at[j] || distance < layer_distance(level, level->layer_at[j], j)))
      level->layer_at[j] = layer;
  }
  return true;
}

// An F that is curved in a derivative has no layers. Its narrowest cells get what they lack for a
// Peclet number of 1.
static void smooth_kinks(Level *level, const Component *own, double least) {
  for (size_t j = 0; j < level_mesh(level)->cells; j++)
    if (level_width(level, j) < 4 * least)
      raise_viscosity(level, own->scheme, j,
                      level_speed_around(level, own, j) * least /
                              (double)level_space(level)->modes -
                          own->coefficients[j].diffusion.lo);
}

bool viscosity_set(const Refinement *refinement, Level *level, double t, double tolerance) {
  const size_t cells = level_mesh(level)->cells;
  level_set_speeds(level);
  for (size_t j = 0; j < cells; j++)
    level->layer_at[j] = NULL;
  FOR_EACH(own, level->of, level->count) {
    double *epsilon = own->scheme->local.epsilon;
    if (epsilon)
      memset(epsilon - 1, 0, (cells + 2) * sizeof *epsilon);
    if (component_is_curved(own) && level_space(level)->modes > 1)
      smooth_kinks(level, own, local_least_width(refinement, tolerance));
  }
  FOR_EACH(layer, level->layers, level->layer_count)
    TRY(!layer->is_sharp || resolve(refinement, level, t, layer));
  for (size_t j = 0; j < cells; j++) {
    const Layer *layer = level->layer_at[j];
    level->sharp_widths[j] =
        layer && layer_distance(level, layer, j) < LAYER_CORE ? level_width(level, layer->cell) : 0;
  }
  level_set_weights(refinement, level);
  return arena_ok(&level->arena, refinement->error);
}

// The cells of the core are as wide as the centre. That is halved, at most once in a step, until it
// has its final width. Their indicators say no more, and are set to ask for just that.
static void set_widths(Level *level, size_t j, const Layer *layer, bool at_start) {
  LocalTolerance *tolerance = &level->of->tolerances[j];
  const double centre = level_width(level, layer->cell), target = layer->final_width;
  const double wanted = at_start ? target : larger(target, 0.49 * centre), keeps_cell = 0.2,
               splits_cell = 2;
  tolerance->least_width = smaller(wanted, larger(centre, tolerance->least_width));
  double *error = &level->of->indicators[j].error;
  if (layer_distance(level, layer, j) < LAYER_CORE + 0.5)
    *error = level_width(level, j) > 2 * tolerance->least_width
                 ? larger(splits_cell * tolerance->error, *error)
                 : keeps_cell * tolerance->error;
}

// An error is allowed if a slight shift of the layer would cause it.
static void set_errors(Level *level, size_t j, const Layer *layer) {
  LocalTolerance *tolerance = &level->of->tolerances[j];
  const double centre = level_width(level, layer->cell), h = level_width(level, j);
  const double shape = shape_share * layer->strength,
               by_shift = level->of->indicators[j].variation * centre / h;
  if (h < LAYER_TAILS * centre)
    tolerance->of_step = tolerance->of_newton =
        shape < tolerance->error
            ? shape
            : larger(tolerance->of_step, smaller(shape, shift_share * by_shift));
  if (layer_distance(level, layer, j) >= LAYER_CORE + 0.5 && centre < 3 * layer->final_width) {
    const double allowed = tail_shift_share * by_shift * smaller(1, LAYER_TAILS * centre / h);
    tolerance->error += allowed;
    tolerance->of_step += allowed / 3;
  }
}

void viscosity_set_tolerances(Level *level, Horizon horizon) {
  for (size_t j = 0; j < level_mesh(level)->cells; j++)
    if (level->layer_at[j]) {
      set_widths(level, j, level->layer_at[j], horizon.at_start);
      set_errors(level, j, level->layer_at[j]);
    }
}
