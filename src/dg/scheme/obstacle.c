#include "dg/scheme/obstacle.h"

#include "dg/space/transform.h"

#include <math.h>

struct Obstacle {
  const Space *nodal; // as many points as modes
  size_t count;
  Bound *function;
  Field field;
  double *g, *u, *G;
  double *contact; // 1 where u touches g, and 0 where it is free
  double softness;
  Slots others;
  Lanes *values[SLOTS], *changes[SLOTS], *rates[SLOTS]; // of those, and of g in them
};

Obstacle *obstacle_create(Arena *arena, const Space *space, const PointFunction *g, Error *error) {
  Obstacle *obstacle = NEW(arena, Obstacle, 1);
  const Space *nodal = space_create(arena, space->mesh, space->modes - 1, space->modes, error);
  TRY(nodal);
  const size_t count = nodal->blocks * nodal->points * LANES;
  *obstacle = (Obstacle){.nodal = nodal,
                         .count = count,
                         .function = g->bind(g, arena, nodal->x, count / LANES, error),
                         .field = space_new_field(arena, nodal),
                         .g = NEW(arena, double, count),
                         .u = NEW(arena, double, count),
                         .G = NEW(arena, double, count),
                         .contact = NEW(arena, double, count),
                         .others = g->others};
  FOR_EACH_SLOT(slot, g->others) {
    obstacle->values[slot] = space_new_values(arena, nodal);
    obstacle->changes[slot] = space_new_values(arena, nodal);
    obstacle->rates[slot] = space_new_values(arena, nodal);
  }
  TRY(obstacle->function && arena_ok(arena, error));
  return obstacle;
}

static void to_points(Obstacle *obstacle, const double v[], double values[]) {
  space_pack(obstacle->nodal, v, obstacle->field);
  space_evaluate(obstacle->nodal, obstacle->field, (Lanes *)values);
}

static void from_points(Obstacle *obstacle, const double values[], double v[]) {
  space_project(obstacle->nodal, (const Lanes *)values, obstacle->field);
  space_unpack(obstacle->nodal, obstacle->field, v);
}

void obstacle_see(Obstacle *obstacle, size_t unknowns, const double state[], bool is_change) {
  const size_t size = obstacle->nodal->size;
  Lanes *const *seen = is_change ? obstacle->changes : obstacle->values;
  FOR_EACH_SLOT(slot, obstacle->others & UNKNOWN_SLOTS)
    to_points(obstacle, state + slot_unknown(slot) * size, (double *)seen[slot]);
  FOR_EACH_SLOT(slot, obstacle->others & PARAMETER_SLOTS)
    for (size_t i = 0; i < obstacle->count; i++)
      ((double *)seen[slot])[i] = state[unknowns * size + slot - FIRST_PARAMETER_SLOT];
}

static const Lanes *const *seen_values(const Obstacle *obstacle) {
  return (const Lanes *const *)obstacle->values;
}

// The padding of the last block counts as the last cell.
static size_t cell_of(const Obstacle *obstacle, size_t point) {
  const Space *space = obstacle->nodal;
  const size_t cell = point / (space->points * LANES) * LANES + point % LANES;
  return cell < space->mesh.cells ? cell : space->mesh.cells - 1;
}

void obstacle_residual(Obstacle *obstacle, double t, const double stiffness[], const double u[],
                       double G[], bool remember) {
  obstacle->function->value(obstacle->function, t, seen_values(obstacle), (Lanes *)obstacle->g);
  if (remember && obstacle->others)
    obstacle->function->partials(obstacle->function, t, seen_values(obstacle), obstacle->rates);
  to_points(obstacle, u, obstacle->u);
  to_points(obstacle, G, obstacle->G);
  for (size_t i = 0; i < obstacle->count; i++) {
    const double s = stiffness[cell_of(obstacle, i)], gap = s * (obstacle->u[i] - obstacle->g[i]);
    const double force = obstacle->G[i], corner = s * obstacle->softness;
    const bool touches = gap < force || isnan(gap);
    double contact = touches;
    obstacle->G[i] = touches ? gap : force;
    if (corner > 0 && isfinite(gap)) { // min(a, b) is (a + b - |a - b|)/2, with |.| rounded off
      const double apart = fabs(gap - force), rounded = hypot(apart, 2 * corner);
      obstacle->G[i] -= 2 * corner * (corner / (rounded + apart));
      contact = 0.5 + 0.5 * (force - gap) / rounded;
    }
    if (remember)
      obstacle->contact[i] = contact;
  }
  from_points(obstacle, obstacle->G, G);
}

void obstacle_tangent(Obstacle *obstacle, const double stiffness[], const double v[], double Jv[]) {
  to_points(obstacle, v, obstacle->u);
  to_points(obstacle, Jv, obstacle->G);
  FOR_EACH_SLOT(slot, obstacle->others)
    for (size_t i = 0; i < obstacle->count / LANES; i++)
      ((Lanes *)obstacle->u)[i] -= obstacle->rates[slot][i] * obstacle->changes[slot][i];
  for (size_t i = 0; i < obstacle->count; i++)
    obstacle->G[i] = (1 - obstacle->contact[i]) * obstacle->G[i] +
                     obstacle->contact[i] * (stiffness[cell_of(obstacle, i)] * obstacle->u[i]);
  from_points(obstacle, obstacle->G, Jv);
}

void obstacle_soften(Obstacle *obstacle, double softness) {
  obstacle->softness = softness;
}

void obstacle_lift(Obstacle *obstacle, double t, double u[]) {
  obstacle->function->value(obstacle->function, t, seen_values(obstacle), (Lanes *)obstacle->g);
  to_points(obstacle, u, obstacle->u);
  for (size_t i = 0; i < obstacle->count; i++)
    if (obstacle->u[i] < obstacle->g[i] || isnan(obstacle->g[i]))
      obstacle->u[i] = obstacle->g[i];
  from_points(obstacle, obstacle->u, u);
}
