#include "solve/refine/march.h"

#include "algebra/vector.h"
#include "dg/diagnosis/free_end.h"
#include "dg/diagnosis/frozen_jump.h"
#include "solve/refine/allowance.h"
#include "solve/refine/extension.h"
#include "solve/refine/gauge.h"
#include "solve/refine/nodes.h"
#include "solve/refine/remesh.h"
#include "solve/time/esdirk.h"

#include <math.h>

enum { MOST_FIRST_MESHES = 80, STEPS_PER_REVIEW = 8, STEPS_PER_END_CHECK = 64 };

// A step is taken back if a cell's error is this many times its allowance. Above 1 it is split for
// the next step, and then those above the last share are too, so that a front finds its mesh ready.
static const double rejected_excess = 8, split_share = 0.25;

typedef struct {
  Refinement *refinement;
  March *pass;
  Level *level;
  Esdirk esdirk;
  Arena moving; // holds the refinement's passing features
  double t, dt;
  double shown;  // the next time at which u is kept
  double size;   // of u at t
  double first;  // from rest, the size that the first step gave
  size_t opened; // steps since the start, or since a break
  size_t unreviewed;
  double jump_x, jump_since;
} Marcher;

static void marcher_release(Marcher *marcher) {
  arena_release(&marcher->moving);
  marcher->refinement->passing = (Features){0};
}

// An error is a share of u as it is, but never of less than the answer.
static double scale_of(const Marcher *marcher) {
  const March *pass = marcher->pass;
  return fmax(fmax(marcher->size, marcher->level->size),
              pass->size > 0 ? pass->size : fmax(1e-3 * pass->largest, marcher->first));
}

// Returns the largest excess of a cell that can be split.
static double gauge_at(Marcher *marcher, double t, const double u[]) {
  Level *level = marcher->level;
  gauge_cells(level, t, u);
  allowance_set(marcher->refinement, level,
                (Allowance){marcher->pass->tolerance, scale_of(marcher),
                            fabs(level->pde->t_end - t), fabs(marcher->shown - t)});
  double worst = 0;
  for (size_t j = 0; j < level_space(level)->mesh.cells; j++) {
    const double excess = remesh_excess(marcher->refinement, level, j);
    worst = excess > worst ? excess : worst;
  }
  return worst;
}

static double excess_in_time(const Marcher *marcher) {
  const Space *space = level_space(marcher->level);
  double worst = 0;
  for (size_t j = 0; j < space->mesh.cells; j++) {
    double error = 0;
    for (size_t k = 0; k < space->modes; k++)
      error += fabs(marcher->esdirk.estimate[j * space->modes + k]);
    const double excess =
        0.5 * error /
        gauge_allowance(&marcher->level->gauges[j], interval_width(mesh_cell(&space->mesh, j)));
    worst = excess > worst ? excess : worst;
  }
  const double cap = marcher->refinement->numerics->tolerance; // 0 unless the user has set one
  return cap > 0 ? worst * fmax(marcher->pass->tolerance / cap, 1) : worst;
}

// On a new mesh, u and u_t do not quite satisfy the equation. A curved F needs that mended.
static void settle(Marcher *marcher) {
  Level *level = marcher->level;
  Esdirk *esdirk = &marcher->esdirk;
  if (!level->stage->scheme->offset || marcher->opened < OPENING_STEPS) {
    level->stage->scheme->offset = NULL;
    return;
  }
  const double weight = level->stage->weight = marcher->dt * tableau.a[1][1];
  const NewtonOptions options = {
      .tolerance = 0.03 * marcher->pass->tolerance, .least_size = marcher->size, .iterations = 12};
  vector_copy(esdirk->size, level->u, esdirk->next);
  vector_combine(esdirk->size, 1, level->u, -weight, esdirk->k[0], esdirk->known);
  if (level_thaw(level, options) == NEWTON_CONVERGED)
    vector_combine(esdirk->size, 1 / weight, level->u, -1 / weight, esdirk->known, esdirk->k[0]);
  else
    vector_copy(esdirk->size, esdirk->next, level->u);
}

// Before the first step, u comes from the data again.
static bool move_to(Marcher *marcher, Mesh mesh) {
  Refinement *refinement = marcher->refinement;
  Level *level = marcher->level;
  Error *error = refinement->error;
  const size_t modes = refinement->modes;
  const bool started = marcher->pass->steps;
  OWNED next = {0};
  Solution state;
  Esdirk esdirk;
  TRY(refinement_has_room(refinement, mesh.cells, modes) ||
      FAIL(error, "at t = %.6g the mesh outgrew the limit on memory", marcher->t));
  TRY(!started || level_state(level, marcher->t, &state, error));
  TRY(level_create(refinement, mesh, modes, started ? &state : NULL, marcher->t, &next) &&
      esdirk_create(&next.arena, next.stage, next.newton, &esdirk, error));
  TRY(!started || transfer(&(Piecewise){state.u.mesh, modes, marcher->esdirk.k[0]}, &mesh, modes,
                           esdirk.k[0], error));
  if (level->stage)
    refinement_charge(refinement, level->stage->scheme);
  level_replace(level, &next);
  marcher->esdirk = esdirk;
  marcher->esdirk.arena = &level->arena;
  marcher->esdirk.kinked = level_has_kinks(level);
  marcher->unreviewed = 0;
  allowance_add_diffusion(refinement, level, marcher->pass->tolerance);
  settle(marcher);
  return arena_ok(&level->arena, error);
}

// Moves to a new mesh if a cell has to be split, or if enough can be joined.
static bool adapt(Marcher *marcher, double threshold, bool joins, bool *moved) {
  SCRATCH scratch = {0};
  Remesh plan;
  TRY(remesh(&scratch, marcher->refinement, marcher->level, threshold, joins, &plan));
  *moved = plan.split || 4 * plan.joined > level_space(marcher->level)->mesh.cells;
  return !*moved || move_to(marcher, plan.mesh);
}

static bool check_ends(Marcher *marcher) {
  March *pass = marcher->pass;
  const Pde *pde = &marcher->refinement->pde;
  if (!*pass->complaint && (pde->ends[LEFT].kind == END_FREE || pde->ends[RIGHT].kind == END_FREE))
    pass->complaint = free_end_complaint(marcher->level->stage->scheme, marcher->t,
                                         marcher->level->u, marcher->refinement->error);
  return pass->complaint;
}

static bool begin(Marcher *marcher) {
  const Times times = marcher->refinement->numerics->times;
  marcher->shown = times.count ? times.items[0] : marcher->refinement->pde.t_end;
  TRY(move_to(marcher, marcher->refinement->first));
  bool moved = true;
  for (int n = 0; n < MOST_FIRST_MESHES && moved && refinement_may_go_on(marcher->refinement);
       n++) {
    gauge_at(marcher, marcher->t, marcher->level->u);
    TRY(adapt(marcher, 1, false, &moved));
  }
  gauge_at(marcher, marcher->t, marcher->level->u);
  marcher->pass->largest = marcher->size = marcher->level->size;
  return recorder_take(&marcher->pass->recorder, marcher->level->stage->scheme, marcher->t, 0,
                       marcher->level->u) &&
         check_ends(marcher);
}

// What moves must be seen by the mesh at the end of the step.
static bool follow_features(Marcher *marcher, double t) {
  Refinement *refinement = marcher->refinement;
  const Mesh *mesh = &level_space(marcher->level)->mesh;
  arena_release(&marcher->moving);
  TRY(pde_features(&marcher->moving, &refinement->pde, FEATURES_MOVING, refinement->domain, t,
                   &refinement->passing, refinement->error));
  const size_t found = refinement->passing.breaks.count + refinement->passing.patches.count;
  refinement->incomplete |= refinement->passing.incomplete;
  refinement->work +=
      1e3 * (double)(50 * refinement->passing.breaks.count + refinement->passing.patches.count);
  bool moved = false;
  for (size_t j = 0; found && j < mesh->cells; j++)
    if (!nodes_allow_cell(refinement, mesh_cell(mesh, j)))
      return adapt(marcher, INFINITY, false, &moved);
  return true;
}

static void reweigh(Marcher *marcher) {
  Level *level = marcher->level;
  marcher->unreviewed = 0;
  scheme_linearise(level->stage->scheme, marcher->t, level->u);
  level_weigh(marcher->refinement, level);
  allowance_add_diffusion(marcher->refinement, level, marcher->pass->tolerance);
}

static bool watch_jumps(Marcher *marcher) {
  Level *level = marcher->level;
  const double negligible = 10 * marcher->pass->tolerance * scale_of(marcher);
  Jump jump = {.x = NAN};
  if (gauge_worst(level).size > 0.01 * negligible)
    TRY(jump_find(level->stage->scheme, marcher->pass->last_time, level->u, negligible, &jump,
                  marcher->refinement->error));
  if (jump.x != marcher->jump_x) {
    marcher->jump_x = jump.x;
    marcher->jump_since = marcher->t;
  } else if (fabs(marcher->t - marcher->jump_since) >
             jump.time + (jump.x == marcher->refinement->domain.lo ||
                                  jump.x == marcher->refinement->domain.hi
                              ? 0
                              : 0.02 * fabs(level->pde->t_end - level->pde->t_start)))
    marcher->pass->frozen = jump.x;
  return true;
}

static bool accept(Marcher *marcher, Step step, double excess_in_space) {
  March *pass = marcher->pass;
  Level *level = marcher->level;
  esdirk_accept(&marcher->esdirk, level->u);
  TRY(recorder_take_step(&pass->recorder, level->stage->scheme, step, level->u));
  marcher->t = step.resume;
  marcher->opened = step.at_break ? 0 : marcher->opened + 1;
  marcher->size = level->size;
  pass->largest = fmax(pass->largest, level->size);
  pass->last_time = step.end;
  pass->data_size = pass->data_size > 0 ? pass->data_size : pass->largest;
  Violation violation;
  TRY(watch_jumps(marcher) &&
      extension_violation(marcher->refinement, level, step.end, &violation));
  pass->not_parabolic.share +=
      violation.share * step.dt / (level->pde->t_end - level->pde->t_start);
  pass->not_parabolic.x = violation.share > 0 ? violation.x : pass->not_parabolic.x;
  const bool last = marcher->t == level->pde->t_end;
  TRY((++pass->steps % STEPS_PER_END_CHECK && !last) || check_ends(marcher));
  TRY((pass->steps % STEPS_PER_REVIEW && !last) ||
      extension_check(marcher->refinement, level, step.end));
  progress_report(marcher->refinement->numerics->progress,
                  (marcher->t - level->pde->t_start) / (level->pde->t_end - level->pde->t_start));
  if (last || (excess_in_space <= 1 && ++marcher->unreviewed < STEPS_PER_REVIEW))
    return true;
  bool moved = false;
  TRY(adapt(marcher, excess_in_space > 1 ? split_share : 1, true, &moved));
  if (!moved)
    reweigh(marcher);
  return true;
}

static bool attempt(Marcher *marcher) {
  const Pde *pde = &marcher->refinement->pde;
  const double tolerance = marcher->pass->tolerance;
  Esdirk *esdirk = &marcher->esdirk;
  if (marcher->dt == 0)
    marcher->dt =
        esdirk_opening_step(esdirk, marcher->t, marcher->level->u, scale_of(marcher), tolerance);
  // Every step has to shrink with the tolerance, or two passes would share its error.
  const double longest = 0.4 * pow(tolerance, 0.2) * (pde->t_end - pde->t_start);
  marcher->shown = recorder_next_time(&marcher->pass->recorder, pde, marcher->t);
  const Step step =
      stops_step(pde, marcher->pass->in_time, marcher->t,
                 fabs(marcher->dt) < fabs(longest) ? marcher->dt : longest, marcher->shown);
  TRY(follow_features(marcher, step.end));
  const double *u = marcher->level->u, scale = scale_of(marcher);
  const bool opens = marcher->opened < OPENING_STEPS;
  if (!(opens ? esdirk_open(esdirk, marcher->t, step, u, scale)
              : esdirk_try(esdirk, marcher->t, step, u, scale, tolerance))) {
    marcher->dt = esdirk_next_step(pde, step.dt, NAN);
    return true;
  }
  const double in_space = gauge_at(marcher, step.end, esdirk->next);
  const double in_time = opens ? 0 : excess_in_time(marcher);
  // From rest, a step has the same relative error however short it is.
  if (marcher->pass->largest == 0 && marcher->first == 0)
    marcher->first = marcher->level->size;
  if (!opens || marcher->opened + 1 == OPENING_STEPS)
    marcher->dt = esdirk_next_step(pde, step.dt, in_time);
  if (in_time > 1)
    return true;
  bool moved = false;
  if (in_space > rejected_excess)
    TRY(adapt(marcher, 1, false, &moved));
  if (moved)
    marcher->dt = opens ? 0 : step.dt;
  else if (step.at_break)
    marcher->dt = 0;
  return moved || accept(marcher, step, in_space);
}

bool march(Refinement *refinement, March *pass) {
  const Pde *pde = &refinement->pde;
  __attribute__((cleanup(marcher_release))) Marcher marcher = {
      .refinement = refinement, .pass = pass, .level = &pass->level, .t = pde->t_start};
  pass->complaint = "";
  pass->frozen = marcher.jump_x = NAN;
  TRY(extension_set(refinement, 0) && begin(&marcher));
  pass->data_size = marcher.size;
  if (pass->extends) {
    const double size = pass->size > 0 ? pass->size : marcher.size > 0 ? marcher.size : 1;
    TRY(extension_set(refinement, 0.1 * pass->tolerance * size) &&
        move_to(&marcher, level_space(marcher.level)->mesh));
    gauge_at(&marcher, marcher.t, marcher.level->u);
  }
  double early_size = marcher.size; // From rest, it is the first that is not 0.
  while (marcher.t != pde->t_end) {
    refinement_charge(refinement, pass->level.stage->scheme);
    if (!refinement_may_go_on(refinement))
      return FAIL(refinement->error,
                  "the limit on work was met at t = %.6g, with the largest error near x = %.4g",
                  marcher.t, gauge_worst(&pass->level).x);
    if (marcher.dt != 0 && fabs(marcher.dt) < esdirk_shortest_step(pde, marcher.t))
      return esdirk_explain(&marcher.esdirk, marcher.t, pass->level.u, marcher.size / early_size,
                            refinement->error);
    TRY(attempt(&marcher));
    early_size = early_size > 0 ? early_size : marcher.size;
  }
  return true;
}
