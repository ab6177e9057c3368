#include "solve/moving/tracking.h"

#include "solve/moving/layers.h"

#include <math.h>

// The mesh moves if a layer would cross this many of its cells in the whole time. The rest of the
// layer's change has to be below this share of its motion.
static const double cells_to_cross = 30;
static const double unexplained_share = 0.5;

// In widths of a layer's centre. Its cells move as one, out to its tails. Nearer than the second to
// a node that is held, it is left to cross the cells.
static const double rigid = 14;
static const double too_near = 6;

// A layer's drift in a step is of order 3 in the step, and is held to this share of a cell.
static const double drift_share = 0.07;

// The drift at the end of a step overstates the true one. So it corrects the speed and the
// acceleration by only these shares, or they would swing. Measured on Barenblatt's fronts.
static const double gain_in_speed = 0.75, gain_in_acceleration = 0.4;

static bool is_held(const Level *level, size_t node) {
  return node == 0 || node == level_mesh(level)->cells || level->on_break[node];
}

static double cells_from(const Level *level, const Layer *layer, size_t node) {
  return fabs(level->nodes[node] - level->nodes[layer->cell]) / level_width(level, layer->cell);
}

// In widths of the centre, how far the layer's cells move as one on this side. That is at most half
// way to a node that is held, or the last cell before it would be squeezed to nothing.
static double rigid_reach(const Level *level, const Layer *layer, Side side) {
  size_t node = layer->cell + side;
  while (!is_held(level, node))
    node = side == LEFT ? node - 1 : node + 1;
  return smaller(rigid, 0.5 * cells_from(level, layer, node));
}

// The speed that was found is trusted unless the layer has changed in other ways by more than a
// part of a cell. The acceleration is a difference of two speeds, and needs a cleaner motion still.
static Pin pin_of(const Level *level, const Layer *layer, double dt) {
  const double h = level_width(level, layer->cell), part = 0.3, clean_share = 0.03;
  const Motion *motion = level->motion;
  const bool keeps_shape = layer->unexplained * fabs(dt) < part * h;
  const double motion_seen = larger(fabs(layer->speed), motion ? fabs(layer->drift) : 0);
  for (size_t node = 0; node <= level_mesh(level)->cells; node++)
    if (is_held(level, node) && cells_from(level, layer, node) < too_near)
      return (Pin){0};
  const bool accelerates = motion && keeps_shape && fabs(layer->drift * dt) < h &&
                           layer->unexplained < clean_share * fabs(layer->speed);
  return (Pin){isfinite(layer->speed) &&
                   (keeps_shape || layer->unexplained <= unexplained_share * motion_seen),
               layer->speed - (motion && keeps_shape ? (1 - gain_in_speed) * layer->drift : 0),
               accelerates
                   ? motion->acceleration[layer->cell] + gain_in_acceleration * layer->drift / dt
                   : 0};
}

bool tracking_is_possible(const Refinement *refinement, const Level *level) {
  return level->count == 1 && !level->pde->obstacle && !refinement->fixed.patches.count &&
         level_space(level)->modes > 1;
}

Pin *tracking_held_nodes(Arena *arena, const Level *level) {
  Pin *pins = NEW(arena, Pin, level_mesh(level)->cells + 1);
  for (size_t node = 0; pins && node <= level_mesh(level)->cells; node++)
    pins[node].pinned = is_held(level, node);
  for (size_t i = 0; pins && i < level->front_count; i++)
    pins[level->stage->scheme->local.phase_boundaries.items[i].node] =
        (Pin){true, level->fronts[i].node_speed, level->fronts[i].node_acceleration};
  return pins;
}

bool tracking_move(Level *level, const Pin pins[], Error *error) {
  if (!level->motion)
    level->motion = motion_create(&level->arena, level->stage->scheme, level->nodes);
  TRY(arena_ok(&level->arena, error));
  Motion *motion = level->motion;
  const double *x = level->nodes;
  for (size_t from = 0, to = 1; to <= level_mesh(level)->cells; to++) {
    for (size_t j = from + 1; pins[to].pinned && j <= to; j++) {
      const double share = (x[j] - x[from]) / (x[to] - x[from]);
      motion->velocity[j] = (1 - share) * pins[from].velocity + share * pins[to].velocity;
      motion->acceleration[j] =
          (1 - share) * pins[from].acceleration + share * pins[to].acceleration;
    }
    from = pins[to].pinned ? to : from;
  }
  motion_set(motion, 0);
  return true;
}

bool tracking_plan(const Refinement *refinement, Level *level, double dt, double *longest) {
  SCRATCH scratch = {0};
  Scheme *scheme = level->stage->scheme;
  const size_t cells = level_mesh(level)->cells;
  if (!tracking_is_possible(refinement, level) || (!level->layer_count && !level->motion))
    return true;
  Pin *pins = tracking_held_nodes(&scratch, level);
  TRY(arena_ok(&scratch, refinement->error));
  bool moves = level->front_count;
  FOR_EACH(layer, level->layers, level->layer_count) {
    const Pin pin = pin_of(level, layer, dt);
    const double h = level_width(level, layer->cell),
                 span = fabs(level->pde->t_end - level->pde->t_start);
    const double reach[SIDES] = {rigid_reach(level, layer, LEFT), rigid_reach(level, layer, RIGHT)};
    for (size_t node = 0; pin.pinned && node <= cells; node++)
      if (!pins[node].pinned && cells_from(level, layer, node) < reach[node > layer->cell])
        pins[node] = pin;
    if (pin.pinned && level->motion)
      *longest = smaller(*longest,
                         fabs(dt) * larger(cbrt(drift_share * h / fabs(layer->drift * dt)), 0.5));
    moves |= pin.pinned && layer->unexplained < unexplained_share * fabs(layer->speed) &&
             fabs(layer->speed) * span > cells_to_cross * h;
  }
  if (moves)
    return tracking_move(level, pins, refinement->error);
  level->motion = NULL;
  scheme->local.velocity = NULL;
  return true;
}

bool tracking_carry_over(const Level *old, Level *level, Error *error) {
  const Motion *from = old->motion;
  if (!from)
    return true;
  Motion *motion = level->motion = motion_create(&level->arena, level->stage->scheme, level->nodes);
  TRY(arena_ok(&level->arena, error));
  for (size_t j = 0, i = 0; j < level_mesh(level)->cells; j++) {
    while (from->start[i + 1] <= level->nodes[j])
      i++;
    const double share = (level->nodes[j] - from->start[i]) / (from->start[i + 1] - from->start[i]);
    motion->velocity[j] = from->velocity[i] + share * (from->velocity[i + 1] - from->velocity[i]);
    motion->acceleration[j] =
        from->acceleration[i] + share * (from->acceleration[i + 1] - from->acceleration[i]);
  }
  motion_set(motion, 0);
  return true;
}
