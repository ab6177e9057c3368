#include "dg/scheme/motion.h"

#include "algebra/vector.h"

#include <math.h>

Motion *motion_create(Arena *arena, Scheme *scheme, double nodes[]) {
  const size_t count = scheme->space->blocks * LANES + 1;
  Motion *motion = NEW(arena, Motion, 1);
  double *room = NEW(arena, double, 6 * count);
  if (!motion || !room)
    return NULL;
  *motion = (Motion){.scheme = scheme,
                     .start = room,
                     .velocity = room + count,
                     .acceleration = room + 2 * count,
                     .stretch = room + 3 * count,
                     .widths = room + 4 * count,
                     .current_velocity = room + 5 * count};
  motion->nodes = nodes;
  scheme->local.velocity = motion->current_velocity;
  motion_restart(motion);
  return motion;
}

static double displacement(const Motion *motion, size_t node, double elapsed) {
  return (motion->velocity[node] + 0.5 * motion->acceleration[node] * elapsed) * elapsed;
}

void motion_set(Motion *motion, double elapsed) {
  Scheme *scheme = motion->scheme;
  const size_t cells = scheme->space->mesh.cells;
  const double *w = motion->velocity, *a = motion->acceleration;
  for (size_t j = 0; j <= cells; j++) {
    motion->nodes[j] = motion->start[j] + displacement(motion, j, elapsed);
    motion->current_velocity[j] = w[j] + a[j] * elapsed;
  }
  for (size_t j = 0; j < cells; j++) {
    const double h = motion->start[j + 1] - motion->start[j];
    motion->widths[j] = h + (w[j + 1] - w[j] + 0.5 * (a[j + 1] - a[j]) * elapsed) * elapsed;
    motion->stretch[j] = motion->widths[j] / h;
  }
  const PointFunction *flux = scheme->pde->conservative.flux;
  const bool reads_x = scheme->formula->reads_x || (flux && flux->reads_x);
  space_move(scheme->space, motion->widths, reads_x);
  if (reads_x)
    scheme->F->move(scheme->F);
  if (reads_x && flux)
    divergence_move(scheme->divergence);
}

void motion_restart(Motion *motion) {
  const size_t count = motion->scheme->space->mesh.cells + 1;
  vector_copy(count, motion->nodes, motion->start);
  vector_copy(count, motion->current_velocity, motion->velocity);
  motion_set(motion, 0);
}

void motion_scale(const Motion *motion, bool divides, double v[]) {
  const Space *space = motion->scheme->space;
  for (size_t j = 0; j < space->mesh.cells; j++) {
    const double factor = divides ? 1 / motion->stretch[j] : motion->stretch[j];
    for (size_t k = 0; k < space->modes; k++)
      v[j * space->modes + k] *= factor;
  }
}

void motion_add_growth(const Motion *motion, double factor, const double u[], double v[]) {
  const Space *space = motion->scheme->space;
  for (size_t j = 0; j < space->mesh.cells; j++) {
    const double growth = factor * (motion->current_velocity[j + 1] - motion->current_velocity[j]) /
                          motion->widths[j];
    for (size_t i = j * space->modes; i < (j + 1) * space->modes; i++)
      v[i] += growth * u[i];
  }
}

double motion_longest_step(const Motion *motion, double share) {
  double rate = 0;
  for (size_t j = 0; j < motion->scheme->space->mesh.cells; j++) {
    const double change = share * (motion->start[j + 1] - motion->start[j]);
    const double b = fabs(motion->velocity[j + 1] - motion->velocity[j]),
                 a = fabs(motion->acceleration[j + 1] - motion->acceleration[j]);
    rate = larger((b + sqrt(b * b + 2 * a * change)) / (2 * change), rate);
  }
  return 1 / rate;
}
