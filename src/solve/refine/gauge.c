#include "solve/refine/gauge.h"

#include <math.h>

typedef struct {
  double h, tail;
  double value[SIDES], slope[SIDES];
} Edges;

static double larger(double a, double b) {
  return a > b ? a : b;
}

// Coefficients that fall slowly, with one sign or with alternating ones, belong to a feature at the
// right or the left end.
static Side side_of_tail(const double c[], size_t modes) {
  if (modes < 4 || fabs(c[modes - 1]) < 0.2 * fabs(c[modes - 3]))
    return SIDES;
  size_t changes = 0;
  for (size_t k = modes - 3; k < modes; k++)
    changes += c[k] * c[k - 1] < 0;
  return changes == 0 ? RIGHT : changes == 3 ? LEFT : SIDES;
}

// The tail is the first coefficient that is left out, if they go on falling as they do.
static Edges edges_of(const Space *space, const double u[], size_t j, Gauge *gauge) {
  const size_t modes = space->modes;
  const double *c = &u[j * modes];
  double sums[2] = {0}, slopes[2] = {0}; // of the even and the odd modes
  for (size_t k = 0; k < modes; k++) {
    sums[k % 2] += c[k];
    slopes[k % 2] += (double)(k * (k + 1)) * c[k];
  }
  const double h = interval_width(mesh_cell(&space->mesh, j));
  const double last = modes > 3 ? fabs(c[modes - 1]) : 0,
               before = modes > 3 ? fabs(c[modes - 3]) : 0;
  const double ends = fabs(sums[0]) + fabs(sums[1]), mean = fabs(c[0]);
  gauge->size = ends > mean ? ends : mean;
  gauge->rough_side = side_of_tail(c, modes);
  return (Edges){h,
                 last < before ? last * sqrt(last / before) : last,
                 {sums[0] - sums[1], sums[0] + sums[1]},
                 {(slopes[1] - slopes[0]) / h, (slopes[1] + slopes[0]) / h}};
}

// A jump is blamed on the two cells by their tails, or if those do not account for it by their
// widths.
static void blame_node(const Edges *left, const Edges *right, size_t modes,
                       Gauge *const gauges[2]) {
  const double h = left->h < right->h ? left->h : right->h;
  const double kink = fabs(left->slope[RIGHT] - right->slope[LEFT]);
  const double jump =
      fabs(left->value[RIGHT] - right->value[LEFT]) + h * kink / (double)(2 * modes * modes);
  const double by_width = 0.01 * jump / (left->h + right->h);
  const double shares[] = {left->tail + by_width * left->h, right->tail + by_width * right->h};
  for (size_t n = 0; jump > 0 && n < 2; n++) {
    const double part = jump * (shares[n] / (shares[0] + shares[1]));
    gauges[n]->error += part;
    gauges[n]->kink = larger(gauges[n]->kink, kink);
    if (part > 30 * (n ? right : left)->tail && modes > 3 && part > 0.9 * gauges[n]->error)
      gauges[n]->rough_side = n ? LEFT : RIGHT;
  }
}

static void blame_end(Level *level, double t, const double u[], const Edges *edges, Side side,
                      Gauge *gauge) {
  Scheme *scheme = level->stage->scheme;
  const size_t modes = scheme->space->modes;
  const EndKind kind = level->pde->ends[side].kind;
  const double data = scheme_end_data(scheme, side, t, u);
  gauge->mismatch[side] = kind == END_VALUE ? fabs(data - edges->value[side])
                          : kind == END_SLOPE
                              ? edges->h * fabs(data - edges->slope[side]) / (double)(modes * modes)
                              : 0;
  gauge->error += gauge->mismatch[side];
  if (kind == END_VALUE && fabs(data) > level->size)
    level->size = fabs(data);
}

// Between a node and the nearest Gauss point, uxx can jump unseen. It then seems to jump at the
// node.
static void blame_hidden_switch(const Space *space, const double u[], const size_t cells[2],
                                Gauge *const gauges[2]) {
  double uxx[2] = {0};
  for (size_t n = 0; n < 2; n++) {
    const double h = interval_width(mesh_cell(&space->mesh, cells[n]));
    for (size_t k = 2; k < space->modes; k++)
      uxx[n] += (n && k % 2 ? -0.5 : 0.5) * (double)((k - 1) * k * (k + 1) * (k + 2)) *
                u[cells[n] * space->modes + k] / (h * h);
  }
  for (size_t n = 0; n < 2 && space->modes > 3; n++) {
    const double unseen = 1.3 * interval_width(mesh_cell(&space->mesh, cells[n])) /
                          (double)(space->modes * space->modes);
    gauges[n]->error += 0.5 * fabs(uxx[1] - uxx[0]) * unseen * unseen;
  }
}

// The obstacle is imposed at the Gauss points only, and may pierce u between them or on a node.
static void blame_obstacle(Level *level, const double u[], size_t j, Gauge *gauge) {
  const size_t modes = level_space(level)->modes;
  double above[OBSTACLE_SAMPLES];
  memcpy(above, &level->obstacle_values[j * OBSTACLE_SAMPLES], sizeof above);
  for (size_t k = 0; k < modes; k++)
    for (size_t i = 0; i < OBSTACLE_SAMPLES; i++)
      above[i] -= u[j * modes + k] * level->obstacle_basis[k * OBSTACLE_SAMPLES + i];
  for (size_t i = 0; i < OBSTACLE_SAMPLES; i++) {
    const Side side = i == 0 ? LEFT : i + 1 == OBSTACLE_SAMPLES ? RIGHT : SIDES;
    double peak = above[i];
    if (side == SIDES) { // the top of the parabola through three samples, if it lies between them
      const double slope = 0.5 * (above[i + 1] - above[i - 1]),
                   bend = 2 * peak - above[i - 1] - above[i + 1];
      peak += fabs(slope) < bend ? 0.5 * slope * slope / bend : 0;
    }
    if (peak > gauge->error) {
      gauge->error = peak;
      gauge->rough_side = side;
      level->size = larger(level->size, peak);
    }
  }
}

// The node to the left of cell j.
static void blame_between(Level *level, const double u[], size_t j, const Edges *left,
                          const Edges *right) {
  const size_t cells[] = {level_neighbour(level, j, LEFT), j};
  Gauge *const gauges[] = {&level->gauges[cells[0]], &level->gauges[j]};
  blame_node(left, right, level_space(level)->modes, gauges);
  if (level_has_kinks(level) && !gauges[0]->ends_at_break)
    blame_hidden_switch(level_space(level), u, cells, gauges);
}

void gauge_cells(Level *level, double t, const double u[]) {
  const Space *space = level_space(level);
  Edges first = {0}, before = {0};
  level->size = 0;
  if (level->obstacle)
    level->obstacle->value(level->obstacle, t, NULL, (Lanes *)level->obstacle_values);
  for (size_t j = 0; j < space->mesh.cells; j++) {
    Gauge *gauge = &level->gauges[j];
    const Edges edges = edges_of(space, u, j, gauge);
    gauge->error = gauge->tail = edges.tail;
    gauge->kink = 0;
    gauge->slope = larger(fabs(edges.slope[LEFT]), fabs(edges.slope[RIGHT]));
    if (level->obstacle)
      blame_obstacle(level, u, j, gauge);
    level->size = gauge->size > level->size ? gauge->size : level->size;
    if (j == 0) {
      first = edges;
      blame_end(level, t, u, &edges, LEFT, gauge);
    } else
      blame_between(level, u, j, &before, &edges);
    if (j + 1 == space->mesh.cells)
      blame_end(level, t, u, &edges, RIGHT, gauge);
    before = edges;
  }
  if (pde_is_periodic(level->pde))
    blame_between(level, u, 0, &before, &first);
}

double gauge_allowance_for_slope(const Level *level, size_t cell) {
  const Space *space = level_space(level);
  const Coefficients *coefficients = &level->coefficients[cell];
  const double modes = (double)space->modes, h = interval_width(mesh_cell(&space->mesh, cell));
  const double diffusion = coefficients->diffusion.hi + level->stage->scheme->epsilon;
  if (!level->offset || space->modes == 1 ||
      coefficients_speed(coefficients) * h <= modes * diffusion)
    return INFINITY;
  const double slope =
      larger(level->gauges[cell].slope, level->size / interval_width(mesh_domain(&space->mesh)));
  return 0.1 * slope * h / (modes * modes) + 1e-13 * level->size;
}

Peak gauge_worst(const Level *level) {
  const Mesh *mesh = &level_space(level)->mesh;
  size_t worst = 0;
  for (size_t j = 1; j < mesh->cells; j++)
    worst = level->gauges[j].error > level->gauges[worst].error ? j : worst;
  return (Peak){level->gauges[worst].error, interval_middle(mesh_cell(mesh, worst))};
}
