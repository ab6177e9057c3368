#include "solve/accuracy/time_pass.h"

#include "algebra/vector.h"
#include "dg/diagnosis/free_end.h"
#include "dg/diagnosis/frozen_jump.h"
#include "solve/adapt/extension.h"
#include "solve/adapt/indicator.h"
#include "solve/adapt/layers.h"
#include "solve/adapt/local_tolerance.h"
#include "solve/adapt/moving_breaks.h"
#include "solve/adapt/nodes.h"
#include "solve/adapt/phase_change.h"
#include "solve/adapt/remesh.h"
#include "solve/adapt/tracking.h"
#include "solve/adapt/viscosity.h"
#include "solve/time/adaptive.h"

#include <math.h>

// Halving reaches the narrowest cell in about 80 meshes. A review looks for cells to join and
// renews the weights, at the cost of about one step. A check of the free ends costs several.
enum { MOST_FIRST_MESHES = 80, STEPS_PER_REVIEW = 8, STEPS_PER_END_CHECK = 64 };

// A step is taken again if it leaves a cell's error at this many times its tolerance.
static const double ratio_for_retaking = 8;

// If any cell exceeds its tolerance, every cell above this share of its own is split. A moving
// front then finds fine cells ahead of it.
static const double share_for_splitting = 0.25;

// The error of a step is of order 5. So a limit of this times tolerance^(1/5) of the time makes
// every step shrink with the tolerance, and two passes do not share the error of a long one.
static const double longest_share = 0.4;

// While the mesh moves, a step changes no cell's width by more than the first share, and is at most
// the second times the last step.
static const double most_stretch = 0.4;
static const double most_growth = 3;

typedef struct {
  TimeLoop loop;
  Refinement *refinement;
  TimePass *pass;
  Level *level;
  Arena moving, followed; // hold the refinement's moving features, and its followed breaks
  double size;            // of u at the loop's time
  double size_from_rest;  // that the first step gave, if u started as 0
  double ratio_in_space;  // of error to tolerance, after the last step
  double longest_step;    // on a mesh that stands still
  double *weights;        // for Newton's method
  bool rate_is_stale;     // since the mesh has another motion
  size_t since_review;
  double jump_x, jump_since;
} Integration;

static void integration_release(Integration *run) {
  arena_release(&run->moving);
  arena_release(&run->followed);
  run->refinement->moving = (Features){0};
  run->refinement->followed = (Intervals){0};
}

// An error is a share of u as it is, but never of less than the answer. While that is not known,
// a thousandth of the largest size stands in for it.
static double scale(const TimeLoop *loop) {
  const Integration *run = (const Integration *)loop;
  const TimePass *pass = run->pass;
  return fmax(fmax(run->size, run->level->size),
              pass->size > 0 ? pass->size : fmax(1e-3 * pass->largest, run->size_from_rest));
}

// For u at time t, which is the loop's time or the end of the step from there.
static Horizon horizon_at(const Integration *run, double t) {
  const Pde *pde = &run->refinement->pde;
  const Times times = run->refinement->numerics->times;
  const bool kept_now = times.count && times.items[0] == t;
  const double next_kept =
      kept_now ? t : recorder_next_time(&run->pass->recorder, pde, run->loop.t);
  return (Horizon){.tolerance = run->pass->tolerance,
                   .scale = scale(&run->loop),
                   .remaining = fabs(pde->t_end - t),
                   .unseen = fabs(next_kept - t),
                   .at_start = !run->loop.steps,
                   .opens = time_loop_is_opening(&run->loop)};
}

// Sets the indicators and the local tolerances for u at time t, and returns their worst ratio.
static double measure_cells(Integration *run, double t, const double u[]) {
  Level *level = run->level;
  const size_t modes = level_space(level)->modes;
  indicators_set(level, t, u);
  const Horizon horizon = horizon_at(run, t);
  local_tolerances_set_in_time(run->refinement, level, horizon);
  viscosity_set_tolerances(level, horizon);
  for (size_t j = 0; j < level_mesh(level)->cells; j++) {
    const double allowed = level->tolerances[j].of_newton;
    for (size_t k = 0; k < modes; k++)
      run->weights[j * modes + k] = allowed > 0 ? horizon.tolerance * horizon.scale / allowed : 1;
  }
  return remesh_error_ratio(run->refinement, level);
}

// The sum of the coefficients bounds the error in a cell, and is mostly about twice as large.
static double ratio_in_time(const Integration *run) {
  const Space *space = level_space(run->level);
  double worst = 0;
  for (size_t j = 0; j < space->mesh.cells; j++) {
    double sum = 0;
    for (size_t k = 0; k < space->modes; k++)
      sum += fabs(run->loop.esdirk.estimate[j * space->modes + k]);
    worst = larger(0.5 * sum / run->level->tolerances[j].of_step, worst);
  }
  const double cap = run->refinement->numerics->tolerance; // 0 unless the user has set one
  return cap > 0 ? worst * fmax(run->pass->tolerance / cap, 1) : worst;
}

// On a new mesh, u and u_t do not quite satisfy the equation, which can throw a curved F onto
// another branch. Solving the last stage again, on F's tangent plane, makes them consistent.
static void make_consistent(Integration *run) {
  Level *level = run->level;
  Esdirk *esdirk = &run->loop.esdirk;
  if (level_is_curved(level) && !level->motion && !time_loop_is_opening(&run->loop)) {
    const double weight = level->stage->weight = run->loop.dt * tableau.a[1][1];
    vector_copy(esdirk->size, level->u, esdirk->next);
    vector_combine(esdirk->size, 1, level->u, -weight, esdirk->rate, esdirk->known);
    if (level_solve_on_tangent_plane(level, esdirk_options(run->size, run->pass->tolerance)) ==
        NEWTON_CONVERGED)
      vector_combine(esdirk->size, 1 / weight, level->u, -1 / weight, esdirk->known, esdirk->rate);
    else
      vector_copy(esdirk->size, esdirk->next, level->u);
  }
  level->stage->scheme->on_tangent_plane = false;
}

// The mesh moves with the breaks of the formulas if there are any, and else with the layers of u. A
// short look ahead shows how long a step the breaks allow.
static bool plan_motion(Integration *run, double dt, double *longest) {
  const double look_ahead = 1.0 / 16;
  return run->refinement->followed.count
             ? moving_breaks_follow(run->refinement, run->level, run->loop.t, look_ahead * dt)
             : tracking_plan(run->refinement, run->level, dt, longest);
}

// Finds the layers of u, which has the data of time t. After a step of length dt it also plans the
// motion of the mesh; with dt = 0 that stays as it is.
static bool review_layers(Integration *run, double t, double dt) {
  TimeLoop *loop = &run->loop;
  Level *level = run->level;
  double longest = dt == 0 ? loop->longest_step : run->longest_step;
  if (dt != 0) {
    longest = fmin(longest, level->front_count && loop->dt != 0 ? fabs(loop->dt) : INFINITY);
    phase_change_steer(run->refinement, level, t, dt, run->pass->tolerance, &longest);
  }
  indicators_set(level, t, level->u);
  const Horizon horizon = horizon_at(run, loop->t);
  TRY(layers_find(run->refinement, level, t, horizon, loop->esdirk.rate) &&
      (dt == 0 || (horizon.opens && !level->front_count) || plan_motion(run, dt, &longest)) &&
      viscosity_set(run->refinement, level, t, horizon.tolerance));
  measure_cells(run, t, level->u);
  run->rate_is_stale |= level->motion || loop->esdirk.motion;
  loop->esdirk.motion = level->motion;
  if (level->motion)
    longest = fmin(fmin(longest, motion_longest_step(level->motion, most_stretch)),
                   dt == 0 ? INFINITY : most_growth * fabs(dt));
  loop->longest_step = longest;
  return true;
}

// Carries u and u_t over. Before the first step, u comes from the data again.
static bool change_state(Integration *run, Mesh mesh, const Piecewise *u) {
  Refinement *refinement = run->refinement;
  TimeLoop *loop = &run->loop;
  Level *level = run->level;
  Error *error = refinement->error;
  const size_t modes = refinement->modes;
  OWNED next = {0};
  Solution state = {0};
  Esdirk esdirk;
  TRY(refinement_has_room(refinement, mesh.cells, modes) ||
      FAIL(error, "at t = %.6g the mesh outgrew the limit on memory", loop->t));
  TRY(!loop->steps || level_state(level, loop->t, &state, error));
  state.u = u ? *u : state.u;
  TRY(level_create(refinement, mesh, modes, loop->steps ? &state : NULL, loop->t, &next) &&
      esdirk_create(&next.arena, next.stage, next.newton, &esdirk, error));
  TRY(!loop->steps || transfer(&(Piecewise){*level_mesh(level), modes, loop->esdirk.rate}, &mesh,
                               modes, esdirk.rate, error));
  layers_carry_over(level, &next);
  phase_change_carry_over(level, &next);
  TRY(tracking_carry_over(level, &next, error));
  if (level->stage)
    refinement_charge(refinement, level->stage->scheme);
  level_replace(level, &next);
  loop->u = level->u;
  loop->esdirk = esdirk;
  loop->esdirk.arena = &level->arena;
  loop->esdirk.kinked = level_has_kinks(level);
  run->since_review = 0;
  loop->esdirk.weights = run->weights = NEW(&level->arena, double, esdirk.size);
  TRY(arena_ok(&level->arena, error) && review_layers(run, loop->t, 0));
  make_consistent(run);
  return true;
}

static bool change_mesh(Integration *run, Mesh mesh) {
  return change_state(run, mesh, NULL);
}

// Changes the mesh if a cell has to be split, or if a quarter of the cells can be joined.
static bool adapt(Integration *run, double threshold, bool joins, bool *changed) {
  SCRATCH scratch = {0};
  Remesh plan;
  TRY(remesh(&scratch, run->refinement, run->level, threshold, joins, &plan));
  *changed = plan.split || plan.squeezed || 4 * plan.joined > level_mesh(run->level)->cells;
  return !*changed || change_mesh(run, plan.mesh);
}

static bool check_free_ends(Integration *run) {
  TimePass *pass = run->pass;
  const End *ends = run->refinement->pde.ends;
  if (!*pass->complaint && (ends[LEFT].kind == END_FREE || ends[RIGHT].kind == END_FREE))
    pass->complaint = free_end_complaint(run->level->stage->scheme, run->loop.t, run->level->u,
                                         run->refinement->error);
  return pass->complaint;
}

bool time_pass_extend(Refinement *refinement, const TimePass *pass) {
  const double size = pass->size > 0 ? pass->size : pass->data_size > 0 ? pass->data_size : 1;
  return !pass->extends || extension_set(refinement, 0.1 * pass->tolerance * size);
}

static bool resolve_initial_data(Integration *run) {
  Refinement *refinement = run->refinement;
  TimePass *pass = run->pass;
  Level *level = run->level;
  TRY(extension_set(refinement, 0) && change_mesh(run, refinement->first));
  bool changed = true;
  for (int n = 0; n < MOST_FIRST_MESHES && changed && refinement_may_go_on(refinement); n++) {
    measure_cells(run, run->loop.t, level->u);
    TRY(adapt(run, 1, false, &changed));
  }
  measure_cells(run, run->loop.t, level->u);
  pass->data_size = pass->largest = run->size = level->size;
  TRY(recorder_take(&pass->recorder, level->stage->scheme, run->loop.t, 0, level->u) &&
      check_free_ends(run));
  if (pass->extends) {
    TRY(time_pass_extend(refinement, pass) && change_mesh(run, *level_mesh(level)));
    measure_cells(run, run->loop.t, level->u);
  }
  return true;
}

// A feature of the formulas that moves must be seen by the mesh at the end of the step.
static bool before_step(TimeLoop *loop, Step step) {

  Integration *run = (Integration *)loop;
  Refinement *refinement = run->refinement;
  Features *moving = &refinement->moving;
  refinement_charge(refinement, run->level->stage->scheme);
  TRY(refinement_may_go_on(refinement) ||
      FAIL(refinement->error,
           "the limit on work was met at t = %.6g, with the largest error near x = %.4g", loop->t,
           indicators_worst(run->level).x));
  arena_release(&run->moving);
  TRY(moving_features(&run->moving, refinement, step.end, moving));
  if (refinement->followed.count && run->level->motion) {
    TRY(moving_breaks_follow(refinement, run->level, loop->t, step.end - loop->t));
    run->rate_is_stale = true;
  }
  if (run->rate_is_stale && !time_loop_is_opening(loop))
    esdirk_renew_rate(&loop->esdirk, loop->t, step.dt, loop->u);
  run->rate_is_stale = false;
  bool changed = false;
  for (size_t j = 0;
       moving->breaks.count + moving->patches.count && j < level_mesh(run->level)->cells; j++)
    if (!nodes_allow_cell(refinement, mesh_cell(level_mesh(run->level), j)))
      return adapt(run, INFINITY, false, &changed);
  return true;
}

static bool judge(TimeLoop *loop, Step step, StepVerdict *verdict) {
  Integration *run = (Integration *)loop;
  run->ratio_in_space = measure_cells(run, step.end, loop->esdirk.next);
  verdict->error_ratio = time_loop_is_opening(loop) ? 0 : ratio_in_time(run);
  // From rest, a step has the same relative error however short it is.
  if (run->pass->largest == 0 && run->size_from_rest == 0)
    run->size_from_rest = run->level->size;
  if (verdict->error_ratio > 1 || run->ratio_in_space <= ratio_for_retaking)
    return true;
  Motion *motion = run->level->motion;
  if (motion)
    motion_set(motion, 0);
  TRY(adapt(run, 1, false, &verdict->mesh_changed));
  if (motion && !verdict->mesh_changed)
    motion_set(motion, step.end - loop->t);
  return true;
}

// A jump is frozen if it is still on its node when it should have left. One inside the domain gets
// a fiftieth of the time more, since it may be a front that waits before it moves.
static bool watch_jumps(Integration *run) {
  const Level *level = run->level;
  const Interval domain = run->refinement->domain;
  const double t = run->loop.t, negligible = 10 * run->pass->tolerance * scale(&run->loop);
  Jump jump = {.x = NAN};
  if (indicators_worst(level).size > 0.01 * negligible)
    TRY(jump_find(level->stage->scheme, run->pass->last_time, level->u, negligible, &jump,
                  run->refinement->error));
  const double waiting = jump.x == domain.lo || jump.x == domain.hi
                             ? 0
                             : 0.02 * fabs(level->pde->t_end - level->pde->t_start);
  if (jump.x != run->jump_x) {
    run->jump_x = jump.x;
    run->jump_since = t;
  } else if (fabs(t - run->jump_since) > jump.time + waiting)
    run->pass->frozen = jump.x;
  return true;
}

// Looks for what would make the answer wrong although its error seems small.
static bool watch(Integration *run, Step step, bool last) {
  TimePass *pass = run->pass;
  const Pde *pde = run->level->pde;
  Violation violation;
  TRY(watch_jumps(run) && extension_violation(run->refinement, run->level, step.end, &violation));
  pass->not_parabolic.share += violation.share * step.dt / (pde->t_end - pde->t_start);
  pass->not_parabolic.x = violation.share > 0 ? violation.x : pass->not_parabolic.x;
  return ((pass->steps % STEPS_PER_END_CHECK && !last) || check_free_ends(run)) &&
         ((pass->steps % STEPS_PER_REVIEW && !last) ||
          extension_check(run->refinement, run->level, step.end));
}

static bool note_fronts(Integration *run, double t) {
  const Level *level = run->level;
  Fronts *fronts = &run->pass->fronts;
  Arena *arena = run->pass->recorder.arena;
  FOR_EACH(layer, level->layers, level->layer_count)
    if (layer->is_front && level->layer_at[layer->cell])
      (void)PUSH(arena, fronts->items, fronts->count,
                 ((Front){t, interval_middle(mesh_cell(level_mesh(level), layer->cell)), 0}));
  FOR_EACH(front, level->fronts, level->front_count)
    (void)PUSH(arena, fronts->items, fronts->count, ((Front){t, front->node_x, 0}));
  return arena_ok(arena, run->refinement->error);
}

// The mean of |u| over the domain, roughly.
static double mean_size(const Level *level) {
  double sum = 0;
  for (size_t j = 0; j < level_mesh(level)->cells; j++)
    sum += level->indicators[j].size * level_width(level, j);
  return sum / interval_width(mesh_domain(level_mesh(level)));
}

static bool put_nodes_on_breaks(Integration *run) {
  Mesh mesh;
  arena_release(&run->followed);
  return moving_breaks_place(&run->followed, run->refinement, run->level, run->pass->tolerance,
                             &mesh) &&
         (!mesh.cells || change_mesh(run, mesh));
}

// The new u has no u_t yet, so the steps open again.
static bool sharpen_phase_change(Integration *run, bool *changed) {
  SCRATCH scratch = {0};
  Piecewise u;
  TRY(phase_change_find(&scratch, run->level, &u, run->refinement->error));
  if (!(*changed = u.mesh.cells))
    return true;
  run->loop.dt = 0;
  run->loop.since_opening = 0;
  return change_state(run, u.mesh, &u);
}

static bool after_step(TimeLoop *loop, Step step) {
  Integration *run = (Integration *)loop;
  TimePass *pass = run->pass;
  Level *level = run->level;
  const bool last = loop->t == level->pde->t_end, exceeds = run->ratio_in_space > 1;
  run->size = level->size;
  pass->steps = loop->steps;
  pass->last_time = step.end;
  pass->largest = fmax(pass->largest, level->size);
  pass->largest_mean = fmax(pass->largest_mean, mean_size(level));
  TRY(watch(run, step, last));
  const double goal = recorder_next_time(&pass->recorder, level->pde, step.end - 0.5 * step.dt);
  const bool is_kept = last || fabs(goal - step.end) < 1e-6 * fabs(step.dt);
  const Refinement *refinement = run->refinement;
  if (!last && refinement->moving.breaks.count + refinement->followed.count)
    TRY(put_nodes_on_breaks(run));
  if (!is_kept && !exceeds && !level->motion && !level->layer_count &&
      !refinement->followed.count && ++run->since_review < STEPS_PER_REVIEW)
    return true;
  run->since_review = 0;
  scheme_linearise(level->stage->scheme, step.end, level->u);
  TRY(review_layers(run, step.end, step.dt) && (!is_kept || note_fronts(run, goal)));
  bool changed = false;
  TRY(last || sharpen_phase_change(run, &changed));
  return last || changed || adapt(run, exceeds ? share_for_splitting : 1, true, &changed);
}

bool time_pass_run(Refinement *refinement, TimePass *pass) {
  const Pde *pde = &refinement->pde;
  __attribute__((cleanup(integration_release))) Integration run = {
      {scale, before_step, judge, after_step, .recorder = &pass->recorder, .in_time = pass->in_time,
       .tolerance = pass->tolerance, .t = pde->t_start,
       .longest_step = longest_share * pow(pass->tolerance, 0.2) * fabs(pde->t_end - pde->t_start)},
      refinement,
      pass,
      &pass->level,
      .jump_x = NAN};
  run.longest_step = run.loop.longest_step;
  pass->complaint = "";
  pass->frozen = NAN;
  return resolve_initial_data(&run) && time_loop_run(&run.loop, pde, refinement->error);
}
