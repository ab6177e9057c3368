#include "solve/moving/phase_change.h"

#include "dg/space/transfer.h"
#include "solve/moving/layers.h"

#include <math.h>

// The cells that are replaced reach this many widths of the layer's centre to each side.
static const double reach = 6;

// Over that distance u is taken to be straight if it changes by less than this share of the jump.
static const double straight_share = 0.4;

// A node may lag behind its front by this many tolerances times the domain.
static const double allowed_lag = 0.1;

// A front is let go once its jump is this share of the first one.
static const double faded_share = 0.3;

typedef struct {
  size_t node[SIDES];                // the ends of the cells that are replaced
  double outer[SIDES], inner[SIDES]; // u there, and on each side of the front
  double potential;
} Replacement;

// Sets the inner values to where K reaches its level range. Returns whether it has one.
static bool find_level_range(Bound *K, Replacement *swap) {
  const Lanes u = {swap->outer[LEFT], swap->outer[RIGHT],
                   0.5 * (swap->outer[LEFT] + swap->outer[RIGHT])};
  Lanes value, k;
  K->value(K, 0, (const Lanes *[ARGUMENTS]){[U] = &u}, &value);
  K->partials(K, 0, (const Lanes *[ARGUMENTS]){[U] = &u}, (Lanes *[ARGUMENTS]){[U] = &k});
  swap->potential = value[SIDES];
  for (Side side = LEFT; side < SIDES; side++)
    swap->inner[side] = u[side] - (k[side] > 0 ? (value[side] - swap->potential) / k[side] : 0);
  return k[SIDES] == 0 && k[LEFT] + k[RIGHT] > 0;
}

static bool is_ready(const Level *level, const Layer *layer, Bound *K, Replacement *swap) {
  const size_t cells = level_mesh(level)->cells;
  const double h = level_width(level, layer->cell), x = level->nodes[layer->cell] + h / 2;
  size_t *node = swap->node;
  node[LEFT] = mesh_locate(level_mesh(level), x - reach * h);
  node[RIGHT] = mesh_locate(level_mesh(level), x + reach * h) + 1;
  for (size_t j = node[LEFT]; j <= node[RIGHT]; j++)
    if (j == 0 || j == cells || level->on_break[j])
      return false;
  swap->outer[LEFT] = cell_trace(level_space(level), level->u, node[LEFT] - 1, RIGHT);
  swap->outer[RIGHT] = cell_trace(level_space(level), level->u, node[RIGHT], LEFT);
  return find_level_range(K, swap) &&
         fabs(swap->outer[LEFT] - swap->inner[LEFT]) +
                 fabs(swap->outer[RIGHT] - swap->inner[RIGHT]) <
             straight_share * fabs(swap->inner[LEFT] - swap->inner[RIGHT]);
}

// NaN if no place between the two ends conserves mass.
static double place_of_front(const Level *level, const Replacement *swap) {
  const double lo = level->nodes[swap->node[LEFT]], hi = level->nodes[swap->node[RIGHT]];
  const double left = 0.5 * (swap->outer[LEFT] + swap->inner[LEFT]),
               right = 0.5 * (swap->outer[RIGHT] + swap->inner[RIGHT]);
  double x = lo;
  for (size_t j = swap->node[LEFT]; j < swap->node[RIGHT]; j++)
    x += level_width(level, j) * (level->u[j * level_space(level)->modes] - right) / (left - right);
  const double h = smaller(x - lo, hi - x);
  return h > level_width(level, mesh_locate(level_mesh(level), x)) ? x : NAN;
}

static Piecewise replaced(Arena *arena, const Level *level, const Replacement *swap, double x) {
  const size_t modes = level_space(level)->modes, before = swap->node[LEFT],
               after = level_mesh(level)->cells - swap->node[RIGHT], cells = before + 2 + after;
  double *nodes = NEW(arena, double, cells + 1), *u = NEW(arena, double, cells *modes);
  if (!nodes || !u)
    return (Piecewise){0};
  memcpy(nodes, level->nodes, (before + 1) * sizeof *nodes);
  nodes[before + 1] = x;
  memcpy(&nodes[before + 2], &level->nodes[swap->node[RIGHT]], (after + 1) * sizeof *nodes);
  memcpy(u, level->u, before * modes * sizeof *u);
  memcpy(&u[(before + 2) * modes], &level->u[swap->node[RIGHT] * modes], after * modes * sizeof *u);
  for (Side side = LEFT; side < SIDES; side++) {
    u[(before + side) * modes] = 0.5 * (swap->outer[side] + swap->inner[side]);
    u[(before + side) * modes + 1] =
        (side == LEFT ? -0.5 : 0.5) * (swap->outer[side] - swap->inner[side]);
  }
  return (Piecewise){{cells, nodes}, modes, u};
}

bool phase_change_find(Arena *arena, Level *level, Piecewise *u, Error *error) {
  const PointFunction *potential = level->pde->conservative.potential,
                      *outer = level->stage->scheme->formula;
  const Lanes nowhere = {0};
  *u = (Piecewise){0};
  if (!potential || !level->pde->F->kinked || outer->reads[UX] || outer->reads[UXX] ||
      !level->motion)
    return true;
  Bound *K = potential->bind(potential, arena, &nowhere, 1, error);
  TRY(K);
  FOR_EACH(layer, level->layers, level->layer_count) {
    Replacement swap = {0};
    const double x =
        layer->is_sharp && level->front_count < MOST_LAYERS && is_ready(level, layer, K, &swap)
            ? place_of_front(level, &swap)
            : NAN;
    if (isnan(x))
      continue;
    level->fronts[level->front_count++] = (PhaseFront){.node_x = x,
                                                       .x = x,
                                                       .potential = swap.potential,
                                                       .jump = swap.inner[RIGHT] - swap.inner[LEFT],
                                                       .speed = layer->speed,
                                                       .node_speed = layer->speed};
    *u = replaced(arena, level, &swap, x);
    break;
  }
  return arena_ok(arena, error);
}

static void tell_scheme(Level *level) {
  PhaseBoundaries *boundaries = &level->stage->scheme->local.phase_boundaries;
  boundaries->count = level->front_count;
  for (size_t i = 0; i < level->front_count; i++) {
    const size_t node =
        mesh_locate(level_mesh(level), nextafter(level->fronts[i].node_x, INFINITY));
    boundaries->items[i] = (PhaseBoundary){.node = node, .potential = level->fronts[i].potential};
    level->on_break[node] = true;
  }
}

void phase_change_carry_over(const Level *old, Level *level) {
  FOR_EACH(front, old->fronts, old->front_count)
    level->fronts[level->front_count++] = *front;
  tell_scheme(level);
}

// The speed is a parabola through its last three values, as in Adams's methods.
static void advance(PhaseFront *front, double speed, double dt) {
  const double slope = (speed - front->speed) / dt;
  front->bend = front->steps > 1 ? 2 * (slope - front->slope) / (dt + front->dt) : 0;
  front->x += dt * (0.5 * (front->speed + speed) - front->bend * dt * dt / 12);
  front->slope = front->steps++ ? slope : 0;
  front->speed = speed;
  front->dt = dt;
}

// After the time `next`, the node is to have the front's place and speed.
static void aim(PhaseFront *front, double next) {
  const double slope = front->slope + front->bend * front->dt / 2;
  const double speed = front->speed + next * (slope + next * front->bend / 2);
  const double mean_speed = (front->x - front->node_x) / next + front->speed +
                            next * (slope / 2 + next * front->bend / 6);
  front->node_speed = 2 * mean_speed - speed;
  front->node_acceleration = 2 * (speed - mean_speed) / next;
}

static bool has_room(const Level *level, size_t node, double least) {
  const size_t cells = level_mesh(level)->cells;
  for (size_t j = 0; j <= cells; j++)
    if (j != node && (j == 0 || j == cells || level->on_break[j]) &&
        fabs(level->nodes[j] - level->nodes[node]) < least)
      return false;
  return true;
}

void phase_change_steer(const Refinement *refinement, Level *level, double t, double dt,
                        double tolerance, double *longest) {
  const Interval growth = {0.3, 2};
  Scheme *scheme = level->stage->scheme;
  size_t kept = 0;
  if (!level->front_count)
    return;
  scheme_residual(scheme, t, level->u, level->stage->work);
  for (size_t i = 0; i < level->front_count; i++) {
    const PhaseBoundary *at = &scheme->local.phase_boundaries.items[i];
    PhaseFront front = level->fronts[i];
    const double jump = at->u[RIGHT] - at->u[LEFT],
                 factor = space_value(scheme->space, scheme->partials[DIV], at->node, 0);
    front.node_x = level->nodes[at->node];
    advance(&front, factor * (at->flux[RIGHT] - at->flux[LEFT]) / jump, dt);
    // The lag of a step is of order 4 in it.
    const double ratio = fabs(front.x - front.node_x) /
                         (allowed_lag * tolerance * interval_width(refinement->domain));
    *longest =
        smaller(*longest, fabs(dt) * smaller(larger(pow(ratio, -0.25), growth.lo), growth.hi));
    level->on_break[at->node] = jump / front.jump > faded_share &&
                                has_room(level, at->node, local_least_width(refinement, tolerance));
    if (level->on_break[at->node])
      level->fronts[kept++] = front;
  }
  level->front_count = kept;
  for (size_t i = 0; i < kept; i++)
    aim(&level->fronts[i], copysign(*longest, dt));
  tell_scheme(level);
}
