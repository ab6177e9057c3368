#include "solve/moving/moving_breaks.h"

#include "solve/adapt/local_tolerance.h"
#include "solve/adapt/nodes.h"
#include "solve/moving/tracking.h"

#include <math.h>

bool moving_features(Arena *arena, Refinement *refinement, double t, Features *features) {
  const double work_per_break = 5e4, work_per_patch = 1e3;
  TRY(system_features(arena, &refinement->system, FEATURES_MOVING, refinement->domain, t, features,
                      refinement->error));
  refinement->incomplete |= features->incomplete;
  refinement->work += work_per_break * (double)features->breaks.count +
                      work_per_patch * (double)features->patches.count;
  return true;
}

// From the break at x to the nearest other one, or to an end of the domain.
static double room_around(const Refinement *refinement, const Intervals *moving, double x) {
  double room = smaller(x - refinement->domain.lo, refinement->domain.hi - x);
  FOR_EACH(other, refinement->fixed.breaks.items, refinement->fixed.breaks.count)
    room = smaller(room, fabs(interval_middle(*other) - x));
  FOR_EACH(other, moving->items, moving->count)
    if (fabs(interval_middle(*other) - x) > 0)
      room = smaller(room, fabs(interval_middle(*other) - x));
  return room;
}

bool moving_breaks_place(Arena *arena, Refinement *refinement, Level *level, double tolerance,
                         Mesh *mesh) {
  const Mesh *old = level_mesh(level);
  const Intervals *moving = &refinement->moving.breaks;
  Intervals *followed = &refinement->followed;
  bool has_nodes = true;
  *followed = (Intervals){0};
  *mesh = (Mesh){0};
  FOR_EACH(place, moving->items, tracking_is_possible(refinement, level) ? moving->count : 0) {
    const double x = interval_middle(*place),
                 rounding = nodes_least_width(refinement, refinement->domain);
    if (room_around(refinement, moving, x) <
        larger(local_least_width(refinement, tolerance), 100 * rounding))
      continue;
    const Interval cell = mesh_cell(old, mesh_locate(old, x));
    const double node = x - cell.lo < cell.hi - x ? cell.lo : cell.hi,
                 at = fabs(node - x) < rounding ? node : x;
    has_nodes &= at == node;
    (void)PUSH(arena, followed->items, followed->count, ((Interval){at, at}));
  }
  for (size_t node = 0; node <= old->cells; node++)
    level->on_break[node] = nodes_is_on_break(refinement, old->nodes[node]);
  if (!has_nodes)
    *mesh = nodes_with_breaks(arena, refinement, old, followed);
  return arena_ok(arena, refinement->error);
}

static double nearest_break(const Features *features, double x) {
  double nearest = INFINITY;
  FOR_EACH(place, features->breaks.items, features->breaks.count)
    nearest =
        fabs(interval_middle(*place) - x) < fabs(nearest - x) ? interval_middle(*place) : nearest;
  return nearest;
}

// If the break is far from where the node was heading, it has vanished, and the node keeps its
// course.
static Pin pin_on_break(const Level *level, size_t node, const Features ahead[2], double dt,
                        double room) {
  const double far = 0.25 * room, x = level->nodes[node];
  const Motion *motion = level->motion;
  const Pin course = {true, motion ? motion->velocity[node] : 0,
                      motion ? motion->acceleration[node] : 0};
  double moved[2];
  for (size_t n = 0; n < 2; n++) {
    const double elapsed = n ? dt : dt / 2,
                 expected = x + (course.velocity + course.acceleration * elapsed / 2) * elapsed;
    moved[n] = nearest_break(&ahead[n], expected) - x;
    if (!(fabs(x + moved[n] - expected) < far))
      return course;
  }
  return (Pin){true, (4 * moved[0] - moved[1]) / dt, 4 * (moved[1] - 2 * moved[0]) / (dt * dt)};
}

bool moving_breaks_follow(Refinement *refinement, Level *level, double t, double dt) {
  SCRATCH scratch = {0};
  const Intervals *followed = &refinement->followed;
  Features ahead[2];
  Pin *pins = tracking_held_nodes(&scratch, level);
  TRY(arena_ok(&scratch, refinement->error) &&
      moving_features(&scratch, refinement, t + dt / 2, &ahead[0]) &&
      moving_features(&scratch, refinement, t + dt, &ahead[1]));
  for (size_t node = 1, i = 0; node < level_mesh(level)->cells && i < followed->count; node++)
    if (level->nodes[node] == followed->items[i].lo) {
      pins[node] = pin_on_break(level, node, ahead, dt,
                                room_around(refinement, followed, level->nodes[node]));
      i++;
    }
  return tracking_move(level, pins, refinement->error);
}
