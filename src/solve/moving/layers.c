#include "solve/moving/layers.h"

#include "dg/scheme/boundary.h"

#include <math.h>

// In widths of the cell. The first reaches past a layer that the cell resolves, and the second is
// where u is looked at for comparison. A further layer has to lie beyond the third.
static const double near = 3, far = 14, reach = 7;

// At a layer u leaves a line this many times more than nearby.
static const double contrast = 8;

// A centre stays one until another cell bends this many times more. The viscosity depends on the
// centre, and would else make it hop to and fro.
static const double loyalty = 2;

// Smearing a kink changes u by about this share of its strength.
static const double smearing = 0.2;

// Cells resolve a layer if their indicators are below this share of its strength.
static const double resolved_share = 1e-3;

// Diffusion over a speed that is below this share of the domain is too thin to resolve.
static const double thinnest_layer = 1e-6;

typedef struct {
  Piecewise u;
  bool periodic;
  double value[SIDES], slope[SIDES]; // of the line that continues u beyond each end
} Continued;

// A value that is given at an end lies beyond it, so a mismatch is a jump.
static Continued continued_u(Level *level, double t) {
  Continued u = {level_u(level), pde_is_periodic(level->pde), {0}, {0}};
  for (Side side = LEFT; side < SIDES; side++) {
    const size_t j = side == LEFT ? 0 : u.u.mesh.cells - 1;
    u.value[side] = end_trace(level_space(level), level->u, side) +
                    boundary_mismatch(level->stage->scheme, t, level->u, side);
    u.slope[side] = 2 * level->u[j * u.u.modes + 1] / level_width(level, j);
  }
  return u;
}

static double value_at(const Continued *u, double x) {
  const Interval domain = mesh_domain(&u->u.mesh);
  if (u->periodic)
    x -= floor((x - domain.lo) / interval_width(domain)) * interval_width(domain);
  return x < domain.lo   ? u->value[LEFT] + u->slope[LEFT] * (x - domain.lo)
         : x > domain.hi ? u->value[RIGHT] + u->slope[RIGHT] * (x - domain.hi)
                         : piecewise_at(&u->u, x);
}

// The even and the odd part of what u has beyond a line, from its values at x -+ w and x -+ 2w.
static double departure(const Continued *u, double x, double w) {
  const double a = value_at(u, x - 2 * w), b = value_at(u, x - w), c = value_at(u, x + w),
               d = value_at(u, x + 2 * w);
  return fabs((d - c) - (b - a)) + fabs(2 * (c - b) - (d - a));
}

// How much ux changes over a cell and its nodes. A jump of u counts as a steep slope.
static double bend(const Level *level, size_t j) {
  const size_t modes = level_space(level)->modes;
  const Indicator *cell = &level->of->indicators[j];
  double sum = 0;
  for (size_t k = 2; k < modes; k++)
    sum += (double)(k * (k + 1)) * fabs(level->u[j * modes + k]);
  return (sum + cell->error - cell->tail) / level_width(level, j) + 0.5 * cell->kink;
}

double layer_distance(const Level *level, const Layer *layer, size_t cell) {
  const Interval own = mesh_cell(level_mesh(level), cell),
                 centre = mesh_cell(level_mesh(level), layer->cell);
  const double direct = larger(larger(own.lo - centre.hi, centre.lo - own.hi), 0);
  const double around = interval_width(mesh_domain(level_mesh(level))) - direct -
                        interval_width(own) - interval_width(centre);
  return (pde_is_periodic(level->pde) ? smaller(direct, larger(around, 0)) : direct) /
         interval_width(centre);
}

double layer_indicator(const Level *level, const Layer *layer) {
  return level->of->indicators[level_neighbour(level, layer->cell, LEFT)].error +
         level->of->indicators[layer->cell].error +
         level->of->indicators[level_neighbour(level, layer->cell, RIGHT)].error;
}

// Fits rate = constant - drift ux over the layer, by least squares. At a kink u may rise as a
// whole.
static void fit_translation(const Level *level, Layer *layer, const double ux[],
                            const double rate[]) {
  const size_t modes = level_space(level)->modes;
  const double h = level_width(level, layer->cell),
               *centre[] = {&rate[layer->cell * modes], &ux[layer->cell * modes]};
  double length = 0, a = 0, b = 0, aa = 0, ab = 0, bb = 0;
  for (size_t j = 0; j < level_mesh(level)->cells; j++) {
    const double width = level_width(level, j);
    if (width > (reach + 1) * h || layer_distance(level, layer, j) > near + 1)
      continue;
    for (size_t k = 0; k < modes; k++) {
      const double norm = smaller(width, 2 * h) / (double)(2 * k + 1);
      const double r = rate[j * modes + k] - (k ? 0 : *centre[0]),
                   s = ux[j * modes + k] - (k ? 0 : *centre[1]);
      length += k ? 0 : norm;
      a += k ? 0 : norm * r;
      b += k ? 0 : norm * s;
      aa += norm * r * r;
      ab += norm * r * s;
      bb += norm * s * s;
    }
  }
  aa -= a * a / length;
  ab -= a * b / length;
  bb -= b * b / length;
  const double *w = level->stage->scheme->local.velocity;
  layer->drift = -ab / bb;
  layer->speed = layer->drift + (w ? w[layer->cell] : 0);
  layer->unexplained = sqrt(larger(aa - ab * ab / bb, 0) / bb);
}

// A smooth front that the cells resolve is not sharp. One that is smooth through a viscosity stays
// so, unless it spreads.
static bool is_sharp(const Level *level, const Layer *layer) {
  const double h = level_width(level, layer->cell);
  const bool stays = level->sharp_widths[layer->cell] > 0 && h < 3 * layer->final_width;
  return stays || layer_indicator(level, layer) > resolved_share * layer->strength;
}

// Over 8 times the distance, u leaves a line 8 times as far at a kink, and no further at a jump.
// The border is the front x^(3/4).
static bool is_front(const Level *level, const Layer *layer, const Continued *u) {
  const double h = level_width(level, layer->cell),
               x = interval_middle(mesh_cell(level_mesh(level), layer->cell));
  double diffusion = INFINITY, speed = isfinite(layer->speed) ? fabs(layer->speed) : 0;
  for (size_t j = 0; j < level_mesh(level)->cells; j++)
    if (layer_distance(level, layer, j) < LAYER_TAILS) {
      diffusion = smaller(diffusion, level->of->coefficients[j].diffusion.lo);
      speed = larger(speed, coefficients_speed(&level->of->coefficients[j]));
    }
  const bool degenerates =
      level->pde->conservative.potential && local_is_undiffused(level, level->of, layer->cell, h);
  return layer->is_sharp &&
         (degenerates ||
          diffusion <= thinnest_layer * speed * interval_width(mesh_domain(level_mesh(level)))) &&
         departure(u, x, 8 * near * h) < pow(8, 0.75) * layer->strength;
}

// Returns whether cell j is the centre of a layer, and if so describes it.
static bool examine(const Refinement *refinement, const Level *level, const Continued *u,
                    Horizon horizon, const double rate[], Layer *layer) {
  const size_t j = layer->cell;
  const double h = level_width(level, j), x = interval_middle(mesh_cell(level_mesh(level), j));
  const double negligible = horizon.tolerance * horizon.scales.largest;
  FOR_EACH(front, level->fronts, level->front_count)
    if (fabs(front->node_x - x) <= 2 * near * h) // That front has a node already.
      return false;
  layer->strength = departure(u, x, near * h);
  if (layer->strength <= negligible)
    return false;
  const double nearby =
      larger(departure(u, x - far * h, near * h), departure(u, x + far * h, near * h));
  if (contrast * nearby > layer->strength)
    return false;
  fit_translation(level, layer, level->stage->work, rate);
  layer->final_width = larger(local_least_width(refinement, horizon.tolerance),
                              h * negligible / (smearing * layer->strength));
  layer->is_sharp = is_sharp(level, layer);
  layer->is_front = is_front(level, layer, u);
  return true;
}

bool layers_find(const Refinement *refinement, Level *level, double t, Horizon horizon,
                 const double rate[]) {
  SCRATCH scratch = {0};
  const size_t cells = level_mesh(level)->cells;
  const double widest = interval_width(refinement->domain) / (3 * far),
               weakest = 0.1 * horizon.tolerance * horizon.scales.largest;
  double *bends = NEW(&scratch, double, cells);
  TRY(arena_ok(&scratch, refinement->error));
  const size_t earlier = level->layer_count;
  level->layer_count = 0;
  if (level_space(level)->modes == 1 || level_is_curved(level) || level->count > 1)
    return true;
  space_unpack(level_space(level), level->stage->scheme->fields.of[UX], level->stage->work);
  const Continued u = continued_u(level, t);
  for (size_t j = 0; j < cells; j++)
    bends[j] =
        level_width(level, j) < widest && near * bend(level, j) * level_width(level, j) > weakest
            ? bend(level, j)
            : 0;
  FOR_EACH(layer, level->layers, earlier)
    bends[layer->cell] *= loyalty;
  while (level->layer_count < MOST_LAYERS) {
    Layer layer = {0};
    for (size_t j = 1; j < cells; j++)
      layer.cell = bends[j] > bends[layer.cell] ? j : layer.cell;
    if (!(bends[layer.cell] > 0))
      break;
    bends[layer.cell] = 0;
    if (!examine(refinement, level, &u, horizon, rate, &layer))
      continue;
    level->layers[level->layer_count++] = layer;
    const double h = level_width(level, layer.cell);
    for (size_t j = 0; j < cells; j++)
      bends[j] = layer_distance(level, &layer, j) * h < reach * larger(h, level_width(level, j))
                     ? 0
                     : bends[j];
  }
  return true;
}

void layers_carry_over(const Level *old, Level *level) {
  FOR_EACH(layer, old->layers, old->layer_count)
    level->layers[level->layer_count++].cell =
        mesh_locate(level_mesh(level), interval_middle(mesh_cell(level_mesh(old), layer->cell)));
  for (size_t j = 0; old->stage && j < level_mesh(level)->cells; j++)
    level->sharp_widths[j] = old->sharp_widths[mesh_locate(
        level_mesh(old), interval_middle(mesh_cell(level_mesh(level), j)))];
}
