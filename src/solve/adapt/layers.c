#include "solve/adapt/layers.h"

#include "dg/scheme/boundary.h"
#include "solve/adapt/local_tolerance.h"

#include <math.h>
#include "/tmp/w/dbg.h"

// In widths of the cell. The first reaches past a layer that the cell resolves, and the second is
// where u is looked at for comparison. There it has to be this many times straighter.
static const double near = 3, far = 14, contrast = 8;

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
    u.value[side] = end_trace(level_space(level), level->u, side) + boundary_mismatch(level->stage->scheme, t, level->u, side);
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
  const double a = value_at(u, x - 2 * w), b = value_at(u, x - w), c = value_at(u, x + w), d = value_at(u, x + 2 * w);
  return fabs((d - c) - (b - a)) + fabs(2 * (c - b) - (d - a));
}

// How much ux changes over a cell and its nodes. A jump of u counts as a steep slope.
static double bend(const Level *level, size_t j) {
  const size_t modes = level_space(level)->modes;
  const Indicator *cell = &level->indicators[j];
  double sum = 0;
  for (size_t k = 2; k < modes; k++)
    sum += (double)(k * (k + 1)) * fabs(level->u[j * modes + k]);
  return (sum + cell->error - cell->tail) / level_width(level, j) + 0.5 * cell->kink;
}

double layer_distance(const Level *level, const Layer *layer, size_t cell) {
  const Interval own = mesh_cell(level_mesh(level), cell), centre = mesh_cell(level_mesh(level), layer->cell);
  const double direct = larger(larger(own.lo - centre.hi, centre.lo - own.hi), 0);
  const double around = interval_width(mesh_domain(level_mesh(level))) - direct - interval_width(own) - interval_width(centre);
  return (pde_is_periodic(level->pde) ? smaller(direct, larger(around, 0)) : direct) / interval_width(centre);
}

// Fits rate = constant - drift ux over the layer, by least squares. At a kink u may rise as a whole.
static void fit_translation(const Level *level, Layer *layer, const double ux[], const double rate[]) {
  const size_t modes = level_space(level)->modes;
  const double h = level_width(level, layer->cell), *centre[] = {&rate[layer->cell * modes], &ux[layer->cell * modes]};
  double length = 0, a = 0, b = 0, aa = 0, ab = 0, bb = 0;
  for (size_t j = 0; j < level_mesh(level)->cells; j++) {
    const double width = level_width(level, j);
    if (width > KNOB("FITW", 8) * h || layer_distance(level, layer, j) > KNOB("FIT", 4))
      continue;
    for (size_t k = 0; k < modes; k++) {
      const double norm = smaller(width, 2 * h) / (double)(2 * k + 1);
      const double r = rate[j * modes + k] - (k ? 0 : *centre[0]), s = ux[j * modes + k] - (k ? 0 : *centre[1]);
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

// The speed at which the characteristics run into the layer, on the side where that is less.
static double inflow_of(const Level *level, const Layer *layer) {
  double inflow = INFINITY;
  for (Side side = LEFT; side < SIDES; side++) {
    size_t j = layer->cell;
    for (size_t n = 0; n < level_mesh(level)->cells && layer_distance(level, layer, j) + level_width(level, j) / level_width(level, layer->cell) < near; n++)
      j = level_neighbour(level, j, side);
    const size_t point = (side == LEFT) == (level_width(level, j) > 2 * near * level_width(level, layer->cell)) ? level_space(level)->points - 1 : 0;
    const double flow = pde_direction(level->pde) * (coefficient_at(level->stage->scheme, UX, j, point) - layer->speed);
    inflow = smaller(inflow, (side == LEFT ? flow : -flow) - 100 * level->coefficients[j].diffusion.hi / level_width(level, j));
  }
  return inflow > 0 ? inflow : 0;
}

// Takes the cells in the order of their bend. One that has a layer within its own reach, or lies
// within the reach of one, is a part of that layer.
bool layers_find(Level *level, double t, double negligible, double least, double unseen, const double rate[], Error *error) {
  SCRATCH scratch = {0};
  const size_t cells = level_mesh(level)->cells;
  const double widest = interval_width(mesh_domain(level_mesh(level))) / (3 * far);
  double *bends = NEW(&scratch, double, cells);
  TRY(arena_ok(&scratch, error));
  level->layer_count = 0;
  if (level_space(level)->modes < 3)
    return true;
  space_unpack(level_space(level), level->stage->scheme->fields.of[UX], level->stage->work);
  const Continued u = continued_u(level, t);
  for (size_t j = 0; j < cells; j++)
    bends[j] = level_width(level, j) < widest && near * bend(level, j) * level_width(level, j) > 0.1 * negligible ? bend(level, j) : 0;
  for (;;) {
    size_t j = 0;
    for (size_t i = 1; i < cells; i++)
      j = bends[i] > bends[j] ? i : j;
    if (!(bends[j] > 0) || level->layer_count == MOST_LAYERS)
      return true;
    bends[j] = 0;
    const double h = level_width(level, j), x = interval_middle(mesh_cell(level_mesh(level), j));
    Layer layer = {.cell = j, .strength = departure(&u, x, near * h)};
    const double beside = layer.strength > (level->was_sharp[j] ? 1 : KNOB("NEW", 30)) * local_tolerance_in_fan(level, j, negligible, INFINITY, unseen) ? larger(departure(&u, x - far * h, near * h), departure(&u, x + far * h, near * h)) : INFINITY;
    if (KNOB("CON2", 1.5) * beside > layer.strength)
      continue;
    fit_translation(level, &layer, level->stage->work, rate);
    layer.inflow = inflow_of(level, &layer);
    layer.final_width = larger(least, h * negligible / (KNOB("VERR", 0.2) * layer.strength));
    layer.harmless_width = level->stage->scheme->formula->curved[UX] ? KNOB("KAPPA", 0.01) * layer.inflow * unseen : 0;
    if (contrast * beside > layer.strength && layer.harmless_width < h / 4)
      continue;
    level->layers[level->layer_count++] = layer;
    for (size_t i = 0; i < cells; i++)
      if (layer_distance(level, &layer, i) * h < KNOB("REACH", 7) * larger(h, level_width(level, i)))
        bends[i] = 0;
  }
}
