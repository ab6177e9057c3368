#include "solve/adapt/indicator.h"

#include <math.h>

typedef struct {
  double h, tail;
  double value[SIDES], slope[SIDES];
} Edges;

// Over two degrees, the coefficients of a resolved function fall by more than this.
static const double slow_decay = 0.2;

// A jump is shared by width only if it is over a hundred times the tails, which then do not explain
// it.
static const double share_by_width = 0.01;

// The first Gauss point is about this share of h/(degree + 1)^2 from the node.
static const double gap_to_gauss_point = 1.3;

// Coefficients that fall slowly, with one sign or with alternating ones, belong to a feature at the
// right or the left end.
static Side side_of_tail(const double c[], size_t modes) {
  if (modes < 4 || fabs(c[modes - 1]) < slow_decay * fabs(c[modes - 3]))
    return SIDES;
  size_t changes = 0;
  for (size_t k = modes - 3; k < modes; k++)
    changes += c[k] * c[k - 1] < 0;
  return changes == 0 ? RIGHT : changes == 3 ? LEFT : SIDES;
}

// The tail is the first coefficient that is left out, if they go on falling as they do.
static Edges edges_of(const Space *space, const double u[], size_t j, Indicator *indicator) {
  const size_t modes = space->modes;
  const double *c = &u[j * modes];
  double variation = 0;
  double sums[2] = {0}, slopes[2] = {0}; // of the even and the odd modes
  for (size_t k = 0; k < modes; k++) {
    sums[k % 2] += c[k];
    variation += k ? 2 * fabs(c[k]) : 0;
    slopes[k % 2] += (double)(k * (k + 1)) * c[k];
  }
  const double h = interval_width(mesh_cell(&space->mesh, j));
  const double last = modes > 3 ? fabs(c[modes - 1]) : 0,
               before = modes > 3 ? fabs(c[modes - 3]) : 0;
  const double ends = fabs(sums[0]) + fabs(sums[1]), mean = fabs(c[0]);
  indicator->size = larger(ends, mean);
  indicator->variation = variation;
  indicator->rough_side = side_of_tail(c, modes);
  return (Edges){h,
                 last < before ? last * sqrt(last / before) : last,
                 {sums[0] - sums[1], sums[0] + sums[1]},
                 {(slopes[1] - slopes[0]) / h, (slopes[1] + slopes[0]) / h}};
}

// A kink counts as the change of u over the gap to the first Gauss point.
static void blame_node(const Edges *left, const Edges *right, size_t modes,
                       Indicator *const both[2]) {
  const double h = smaller(left->h, right->h), kink = fabs(left->slope[RIGHT] - right->slope[LEFT]);
  const double jump =
      fabs(left->value[RIGHT] - right->value[LEFT]) + h * kink / (double)(2 * modes * modes);
  const double by_width = share_by_width * jump / (left->h + right->h);
  const double shares[] = {left->tail + by_width * left->h, right->tail + by_width * right->h};
  for (size_t n = 0; jump > 0 && n < 2; n++) {
    both[n]->error += jump * (shares[n] / (shares[0] + shares[1]));
    both[n]->kink = larger(both[n]->kink, kink);
  }
}

static void blame_end(Component *own, double t, const double u[], const Edges *edges, Side side,
                      Indicator *indicator) {
  Scheme *scheme = own->scheme;
  const size_t modes = scheme->space->modes;
  const EndKind kind = own->pde->ends[side].kind;
  const double data = scheme_end_data(scheme, side, t, u);
  indicator->mismatch[side] =
      kind == END_VALUE   ? fabs(data - edges->value[side])
      : kind == END_SLOPE ? edges->h * fabs(data - edges->slope[side]) / (double)(modes * modes)
                          : 0;
  indicator->error += indicator->mismatch[side];
  if (kind == END_VALUE && fabs(data) > own->size)
    own->size = fabs(data);
}

// Between a node and the nearest Gauss point, uxx can jump unseen. It then seems to jump at the
// node.
static void blame_hidden_switch(const Space *space, const double u[], const size_t cells[2],
                                Indicator *const indicators[2]) {
  double uxx[2] = {0};
  for (size_t n = 0; n < 2; n++) {
    const double h = interval_width(mesh_cell(&space->mesh, cells[n]));
    for (size_t k = 2; k < space->modes; k++)
      uxx[n] += (n && k % 2 ? -0.5 : 0.5) * (double)((k - 1) * k * (k + 1) * (k + 2)) *
                u[cells[n] * space->modes + k] / (h * h);
  }
  for (size_t n = 0; n < 2 && space->modes > 3; n++) {
    const double unseen = gap_to_gauss_point * interval_width(mesh_cell(&space->mesh, cells[n])) /
                          (double)(space->modes * space->modes);
    indicators[n]->error += 0.5 * fabs(uxx[1] - uxx[0]) * unseen * unseen;
  }
}

// The obstacle is imposed at the Gauss points only, and may pierce u between them or on a node.
static void blame_obstacle(const Level *level, Component *own, const double u[], size_t j,
                           Indicator *indicator) {
  const size_t modes = level_space(level)->modes;
  double above[OBSTACLE_SAMPLES];
  memcpy(above, &own->obstacle_values[j * OBSTACLE_SAMPLES], sizeof above);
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
    if (peak > indicator->error) {
      indicator->error = peak;
      indicator->rough_side = side;
      own->size = larger(own->size, peak);
    }
  }
}

// The node to the left of cell j.
static void blame_between(const Level *level, const Component *own, const double u[], size_t j,
                          const Edges *left, const Edges *right) {
  const size_t cells[] = {level_neighbour(level, j, LEFT), j};
  Indicator *const indicators[] = {&own->indicators[cells[0]], &own->indicators[j]};
  blame_node(left, right, level_space(level)->modes, indicators);
  if (level_has_kinks(level) && !level->on_break[j])
    blame_hidden_switch(level_space(level), u, cells, indicators);
}

static void sample_obstacle(const Level *level, const Component *own, double t,
                            const double state[]) {
  const Space *space = level_space(level);
  FOR_EACH_SLOT(slot, own->pde->obstacle->others)
    for (size_t n = 0; n < space->mesh.cells * OBSTACLE_SAMPLES; n++) {
      double *value = (double *)own->obstacle_arguments[slot] + n;
      *value = slot_is_of_an_unknown(slot)
                   ? 0
                   : state[level->count * space->size + slot - FIRST_PARAMETER_SLOT];
      for (size_t k = 0; slot_is_of_an_unknown(slot) && k < space->modes; k++)
        *value +=
            state[slot_unknown(slot) * space->size + n / OBSTACLE_SAMPLES * space->modes + k] *
            level->obstacle_basis[k * OBSTACLE_SAMPLES + n % OBSTACLE_SAMPLES];
    }
  own->obstacle->value(own->obstacle, t, (const Lanes *const *)own->obstacle_arguments,
                       (Lanes *)own->obstacle_values);
}

static void set_component(const Level *level, Component *own, double t, const double u[]) {
  const Space *space = level_space(level);
  Edges first = {0}, before = {0};
  own->size = 0;

  for (size_t j = 0; j < space->mesh.cells; j++) {
    Indicator *indicator = &own->indicators[j];
    const Edges edges = edges_of(space, u, j, indicator);
    indicator->error = indicator->tail = edges.tail;
    indicator->kink = 0;
    indicator->slope = larger(fabs(edges.slope[LEFT]), fabs(edges.slope[RIGHT]));
    if (own->obstacle)
      blame_obstacle(level, own, u, j, indicator);
    own->size = larger(own->size, indicator->size);
    if (j == 0) {
      first = edges;
      blame_end(own, t, u, &edges, LEFT, indicator);
    } else if (!level_is_phase_boundary(level, j))
      blame_between(level, own, u, j, &before, &edges);
    if (j + 1 == space->mesh.cells)
      blame_end(own, t, u, &edges, RIGHT, indicator);
    before = edges;
  }
  if (pde_is_periodic(level->pde))
    blame_between(level, own, u, 0, &before, &first);
}

void indicators_set(Level *level, double t, const double u[]) {
  double sizes[MAX_UNKNOWNS] = {0};
  system_load_ends(level_schemes(level), u);
  for (size_t k = 0; k < level->count; k++) {
    Component *own = &level->of[k];
    if (own->obstacle)
      sample_obstacle(level, own, t, u);
    set_component(level, own, t, u + system_offset(level_schemes(level), k));
    sizes[k] = own->size;
  }
  level->scales = scales_of_sizes(level_schemes(level), sizes);
}

double indicators_in_cell(const Level *level, size_t cell) {
  double error = level->of->indicators[cell].error * scales_weight(&level->scales, 0);
  for (size_t k = 1; k < level->count; k++)
    error = larger(level->of[k].indicators[cell].error * scales_weight(&level->scales, k), error);
  return error;
}

Peak indicators_worst(const Level *level) {
  const Mesh *mesh = level_mesh(level);
  size_t worst = 0;
  double largest = indicators_in_cell(level, 0);
  for (size_t j = 1; j < mesh->cells; j++) {
    const double error = indicators_in_cell(level, j);
    worst = error > largest ? j : worst;
    largest = larger(error, largest);
  }
  return (Peak){largest, interval_middle(mesh_cell(mesh, worst))};
}
