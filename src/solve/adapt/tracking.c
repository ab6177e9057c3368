#include "solve/adapt/tracking.h"

#include "solve/adapt/layers.h"

#include <math.h>
#include "/tmp/w/dbg.h"

typedef struct {
  bool pinned;
  double velocity, acceleration;
} Pin;

static bool is_near_a_fixed_node(const Level *level, const Layer *layer) {
  const size_t cells = level_mesh(level)->cells;
  for (size_t j = 0; j < cells; j++)
    if ((j == 0 || j + 1 == cells || level->on_break[j] || level->on_break[j + 1]) &&
        fabs(level->nodes[j + (j + 1 == cells || level->on_break[j + 1])] - level->nodes[layer->cell]) < KNOB("FIXED", 6) * level_width(level, layer->cell))
      return true;
  return false;
}

// Returns whether the layer crosses so many cells that the mesh should move.
static bool pin_layer(const Level *level, const Layer *layer, double dt, double *longest, Pin *pin) {
  const Motion *motion = level->motion;
  const size_t j = layer->cell;
  const double h = level_width(level, j);
  const double speed = layer->speed;
  DBG("   layer %.7f h %.1e speed %.6f drift %.1e unex %.1e str %.1e harm %.1e\n", level->nodes[j], h, speed, layer->drift, layer->unexplained, layer->strength, layer->harmless_width);
  const bool was_followed = motion && fabs(layer->drift * dt) < KNOB("LOST", 1) * h;
  if (!isfinite(speed) || is_near_a_fixed_node(level, layer) || (layer->unexplained > KNOB("GAIN", 0.5) * (motion ? larger(fabs(speed), fabs(layer->drift)) : fabs(speed)) && layer->unexplained * fabs(dt) > 0.3 * h))
    return false;
  *pin = (Pin){true, speed, was_followed && layer->unexplained * fabs(dt) < KNOB("DR", 0.3) * h && layer->unexplained < KNOB("DS", 0.03) * fabs(speed) ? motion->acceleration[j] + KNOB("ACC", 1) * layer->drift / dt : 0};
  if (motion)
    *longest = smaller(*longest, fabs(dt) * larger(cbrt(KNOB("DRIFT", 0.07) * h / fabs(layer->drift * dt)), 0.5));
  return layer->unexplained < KNOB("GAIN", 0.5) * fabs(speed) && fabs(speed * (level->pde->t_end - level->pde->t_start)) > KNOB("CROSS", 30) * h;
}

static void interpolate(const Level *level, const Pin pins[], Motion *motion) {
  const double *x = level->nodes;
  for (size_t from = 0, to = 1; to <= level_mesh(level)->cells; to++) {
    for (size_t j = from + 1; pins[to].pinned && j <= to; j++) {
      const double share = (x[j] - x[from]) / (x[to] - x[from]);
      motion->velocity[j] = (1 - share) * pins[from].velocity + share * pins[to].velocity;
      motion->acceleration[j] = (1 - share) * pins[from].acceleration + share * pins[to].acceleration;
    }
    from = pins[to].pinned ? to : from;
  }
  motion_set(motion, 0);
}

bool tracking_plan(const Refinement *refinement, Level *level, double dt, double *longest) {
  SCRATCH scratch = {0};
  Scheme *scheme = level->stage->scheme;
  const size_t cells = level_mesh(level)->cells;
  if (OFF("move") || level->pde->obstacle || refinement->fixed.patches.count)
    return true;
  Pin *pins = NEW(&scratch, Pin, cells + 1);
  TRY(arena_ok(&scratch, refinement->error));
  bool moves = false;
  FOR_EACH(layer, level->layers, level->layer_count)
  {
    Pin pin = {0};
    moves |= pin_layer(level, layer, dt, longest, &pin);
    for (size_t j = 1; pin.pinned && j < cells; j++)
      if (fabs(level->nodes[j] - level->nodes[layer->cell]) < KNOB("RIGID", 5) * level_width(level, layer->cell) && !pins[j].pinned)
        pins[j] = pin;
  }
  for (size_t j = 0; j <= cells; j++)
    pins[j] = j == 0 || j == cells || level->on_break[j] ? (Pin){.pinned = true} : pins[j];
  if (!moves) {
    level->motion = NULL;
    scheme->local.velocity = NULL;
    return true;
  }
  level->motion = level->motion ? level->motion : motion_create(&level->arena, scheme, level->nodes);
  TRY(arena_ok(&level->arena, refinement->error));
  interpolate(level, pins, level->motion);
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
    motion->acceleration[j] = from->acceleration[i] + share * (from->acceleration[i + 1] - from->acceleration[i]);
  }
  motion_set(motion, 0);
  return true;
}
