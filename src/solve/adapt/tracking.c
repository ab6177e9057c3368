#include "solve/adapt/tracking.h"

#include <math.h>
#include "/tmp/w/dbg.h"

typedef struct {
  double speed;     // of the best translation
  double weight;    // how much a drift against it matters
  double stiffness; // how much a change of the cell's width does
  double rest;      // the square of the speed that would explain the rest of the change
  double amplitude; // the square of the variation of u that the speed was found from
} Drift;

// The mean of u is left out, since it may change without any motion. A cell counts as far as its
// highest modes are above the tolerance, since those are what make it narrow.
static Drift drift_of(const Level *level, size_t j, const double ux[], const double rate[], double negligible, double length) {
  const size_t modes = level_space(level)->modes;
  const double *w = level->motion ? &level->motion->velocity[j] : (const double[]){0, 0}, h = level_width(level, j);
  double aa = 0, ab = 0, bb = 0, highest = 0;
  for (size_t k = 1, i = j * modes + 1; k < modes; k++, i++) {
    const double norm = 1 / (double)(2 * k + 1), a = rate[i], b = ux[i];
    aa += norm * a * a;
    ab += norm * a * b;
    bb += norm * b * b;
    highest += k >= 2 ? norm * b * b : 0;
  }
  const double size = highest * h * h / (negligible * negligible) / KNOB("CONF", 1e-3), narrowness = length / h, wide = KNOB("WIDE", 50) / narrowness;
  const Drift rigid = {.stiffness = KNOB("STIFF", 100) * narrowness * narrowness};
  return !(size > 0) ? rigid
                     : (Drift){0.5 * (w[0] + w[1]) - ab / bb, size / (size + 1) * narrowness * narrowness / (1 + wide * wide), rigid.stiffness, (aa - ab * ab / bb) / bb, bb * h * h};
}

// The tails of a shock are waves of their own, which run into it. So a cell counts only by its share
// of the largest amplitude nearby, which is within some of its own widths.
static void weigh_by_amplitude(const Level *level, Drift drifts[]) {
  const size_t cells = level_mesh(level)->cells;
  const double *x = level->nodes;
  for (size_t j = 0; j < cells; j++) {
    const double reach = KNOB("REACH", 10) * level_width(level, j);
    double largest = drifts[j].amplitude;
    for (size_t i = j + 1; i < cells && x[i] - x[j + 1] < reach; i++)
      largest = larger(largest, drifts[i].amplitude);
    for (size_t i = j; i-- > 0 && x[j] - x[i + 1] < reach;)
      largest = larger(largest, drifts[i].amplitude);
    drifts[j].weight *= largest > 0 ? drifts[j].amplitude / largest : 0;
  }
}

// Minimises the sum of weight (mean of w - speed)^2 + stiffness (change of w)^2 over the cells. The
// ends and the breaks stay where they are. The matrix is tridiagonal and positive definite.
static void fit(const Level *level, const Drift drifts[], double w[], double ratios[]) {
  const size_t cells = level_mesh(level)->cells;
  w[0] = ratios[0] = 0;
  for (size_t j = 1; j <= cells; j++) {
    w[j] = ratios[j] = 0;
    if (j == cells || level->on_break[j])
      continue;
    const Drift *a = &drifts[j - 1], *b = &drifts[j];
    const double below = 0.25 * a->weight - a->stiffness, above = 0.25 * b->weight - b->stiffness;
    const double pivot = 0.25 * (a->weight + b->weight) + a->stiffness + b->stiffness - below * ratios[j - 1];
    ratios[j] = above / pivot;
    w[j] = (0.5 * (a->weight * a->speed + b->weight * b->speed) - below * w[j - 1]) / pivot;
  }
  for (size_t j = cells; j-- > 1;)
    w[j] -= ratios[j] * w[j + 1];
}

static bool motion_pays(const Level *level, const Drift drifts[], const double w[], double time) {
  double standing = 0, moving = 0;
  for (size_t j = 0; j < level_mesh(level)->cells; j++) {
    const Drift *d = &drifts[j];
    const double drift = 0.5 * (w[j] + w[j + 1]) - d->speed, strain = w[j + 1] - w[j];
    standing += d->weight * (d->speed * d->speed + d->rest);
    moving += d->weight * (drift * drift + d->rest) + d->stiffness / KNOB("STIFF", 100) * strain * strain;
  }
  DBG("   standing %.2e moving %.2e\n", sqrt(standing), sqrt(moving));
  const double gain = level->motion ? KNOB("KEEP", 1.5) : KNOB("GAIN", 3);
  return standing > gain * gain * moving && sqrt(standing) * time > KNOB("CROSS", 30) * interval_width(mesh_domain(level_mesh(level)));
}

bool tracking_plan(const Refinement *refinement, Level *level, double t, double dt, const double rate[], double negligible) {
  SCRATCH scratch = {0};
  Scheme *scheme = level->stage->scheme;
  const Space *space = scheme->space;
  const size_t cells = space->mesh.cells;
  if (OFF("move") || level->pde->obstacle || refinement->fixed.patches.count || space->modes < 3 || negligible == 0)
    return true;
  Drift *drifts = NEW(&scratch, Drift, cells);
  double *w = NEW(&scratch, double, 2 * cells + 2), *ux = level->stage->work;
  TRY(arena_ok(&scratch, refinement->error));
  (void)t;
  space_unpack(space, scheme->fields.of[UX], ux);
  for (size_t j = 0; j < cells; j++)
    drifts[j] = drift_of(level, j, ux, rate, negligible, interval_width(refinement->domain));
  weigh_by_amplitude(level, drifts);
  fit(level, drifts, w, w + cells + 1);
  if (getenv("DD") && t > atof(getenv("DD"))) { for (size_t j = 0; j < cells; j++) fprintf(stderr, "     x %.9f h %.1e u %10.3e s %9.5f wt %.0e w %9.6f err %.1e tol %.0e eps %.0e sp %.2g\n", level->nodes[j], level_width(level, j), level->u[j*space->modes], drifts[j].speed, drifts[j].weight/drifts[j].stiffness, w[j], level->indicators[j].error, level->tolerances[j].error, scheme_added_diffusion(scheme, j), level->speeds[j]); exit(0);}
  if (!motion_pays(level, drifts, w, fabs(level->pde->t_end - level->pde->t_start))) {
    level->motion = NULL;
    scheme->local.velocity = NULL;
    return true;
  }
  Motion *motion = level->motion;
  if (motion) { // The acceleration is fitted likewise, to the change of the velocity over the last step.
    for (size_t j = 0; j < cells; j++)
      drifts[j].speed = 0.5 * ((w[j] - motion->velocity[j] + w[j + 1] - motion->velocity[j + 1]) / dt * KNOB("ACC", 1) + motion->acceleration[j] + motion->acceleration[j + 1]);
    fit(level, drifts, motion->acceleration, w + cells + 1);
  } else
    motion = level->motion = motion_create(&level->arena, scheme, level->nodes);
  TRY(arena_ok(&level->arena, refinement->error));
  memcpy(motion->velocity, w, (cells + 1) * sizeof *w);
  motion_set(motion, 0);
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
