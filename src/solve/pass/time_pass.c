#include "solve/pass/time_pass.h"

#include "dg/scheme/cross_terms.h"
#include "solve/adapt/extension.h"
#include "solve/adapt/indicator.h"
#include "solve/adapt/nodes.h"
#include "solve/moving/moving_breaks.h"
#include "solve/pass/narrow.h"
#include "solve/pass/watch.h"

#include <math.h>

// Halving reaches the narrowest cell in about 80 meshes. A review looks for cells to join and
// renews the weights, at the cost of about one step.
enum { MOST_FIRST_MESHES = 80, STEPS_PER_REVIEW = 8 };

// A step is taken again if it leaves a cell's error at this many times its tolerance.
static const double ratio_for_retaking = 8;

// If any cell exceeds its tolerance, every cell above this share of its own is split. A moving
// front then finds fine cells ahead of it.
static const double share_for_splitting = 0.25;

// The error of a step is of order 5. So a limit of this times tolerance^(1/5) of the time makes
// every step shrink with the tolerance, and two passes do not share the error of a long one.
static const double longest_share = 0.4;

static void integration_release(Integration *run) {
  arena_release(&run->moving);
  arena_release(&run->followed);
  narrow_features_release(&run->narrow);
  arena_release(&run->pinned);
  run->refinement->moving = (Features){0};
  run->refinement->followed = run->refinement->pinned = (Intervals){0};
}

// The sum of the coefficients bounds the error in a cell, and is mostly about twice as large.
static double ratio_in_time(const Integration *run) {
  const Space *space = level_space(run->level);
  double worst = 0;
  const double *estimate = run->loop.esdirk.estimate;
  FOR_EACH(own, run->level->of, run->level->count)
    FOR_EACH(cell, own->tolerances, space->mesh.cells) {
      double sum = 0;
      for (size_t k = 0; k < space->modes; k++)
        sum += fabs(*estimate++);
      worst = larger(0.5 * sum / cell->of_step, worst);
    }
  const double cap = run->refinement->numerics->tolerance; // 0 unless the user has set one
  return cap > 0 ? worst * fmax(run->pass->tolerance / cap, 1) : worst;
}

static bool resolve_initial_data(Integration *run) {
  Refinement *refinement = run->refinement;
  TimePass *pass = run->pass;
  Level *level = run->level;
  TRY(extension_set(refinement, 0) && integration_change_mesh(run, refinement->first));
  bool changed = true;
  for (int n = 0; n < MOST_FIRST_MESHES && changed && refinement_may_go_on(refinement); n++) {
    integration_measure_cells(run, run->loop.t, level->u);
    TRY(integration_adapt(run, 1, false, &changed));
  }
  integration_measure_cells(run, run->loop.t, level->u);
  for (size_t k = 0; k < level->count; k++)
    pass->sizes[k].data = pass->sizes[k].largest = run->sizes[k] = level->of[k].size;
  TRY(recorder_take(&pass->recorder, level_schemes(level), run->loop.t, 0, level->u) &&
      watch_free_ends(run));
  if (pass->extends) {
    TRY(pass_extend(refinement, pass) && integration_change_mesh(run, *level_mesh(level)));
    integration_measure_cells(run, run->loop.t, level->u);
  }
  return true;
}

static bool mesh_sees_moving_features(const Integration *run) {
  const Features *moving = &run->refinement->moving;
  const Mesh *mesh = level_mesh(run->level);
  for (size_t j = 0; moving->breaks.count + moving->patches.count && j < mesh->cells; j++)
    if (!nodes_allow_cell(run->refinement, mesh_cell(mesh, j)))
      return false;
  return true;
}

// A smooth u needs its rate to the order of the steps. Beside a sharp front or a moving break, u is
// too rough for that.
static int rounds_for_the_rate(const Integration *run) {
  // With four rounds, Burgers' equation takes five times the work at the accuracy 1e-8.
  const int rounds_if_smooth = 12;
  const Level *level = run->level;
  bool is_rough = level->front_count || run->refinement->followed.count;
  FOR_EACH(layer, level->layers, level->layer_count)
    is_rough |= layer->is_sharp;
  return is_rough ? 1 : rounds_if_smooth;
}

// A feature of the formulas that moves must be seen by the mesh at the end of the step.
static bool before_step(TimeLoop *loop, Step step) {
  Integration *run = (Integration *)loop;
  Refinement *refinement = run->refinement;
  Features *moving = &refinement->moving;
  refinement_charge(refinement, level_schemes(run->level));
  TRY(refinement_may_go_on(refinement) ||
      FAIL(refinement->error,
           "the limit on work was met at t = %.6g, with the largest error near x = %.4g; ask for a "
           "larger 'accuracy', or a shorter 'time'",
           loop->t, indicators_worst(run->level).x));
  arena_release(&run->moving);
  TRY(moving_features(&run->moving, refinement, step.end, moving) && narrow_features_apply(run));
  if (refinement->followed.count && run->level->motion) {
    TRY(moving_breaks_follow(refinement, run->level, loop->t, step.end - loop->t));
    run->rate_is_stale = true;
  }
  if (run->rate_is_stale && !time_loop_is_opening(loop))
    esdirk_renew_rate(&loop->esdirk, loop->t, step.dt, loop->u, rounds_for_the_rate(run));
  run->rate_is_stale = false;
  bool changed = false;
  return mesh_sees_moving_features(run) || integration_adapt(run, INFINITY, false, &changed);
}

// From rest, a step has the same relative error however short it is. An unknown that others drive
// is expected to reach a thousandth of what they could give it.
static void note_sizes_from_rest(Integration *run) {
  const Level *level = run->level;
  for (size_t k = 0; k < level->count; k++)
    if (run->pass->sizes[k].largest == 0 && run->sizes_from_rest[k] == 0 && level->of[k].size > 0)
      run->sizes_from_rest[k] =
          fmax(level->of[k].size, 1e-3 * cross_size(level_schemes(level), k, run->sizes));
}

static bool judge(TimeLoop *loop, Step step, StepVerdict *verdict) {
  Integration *run = (Integration *)loop;
  run->ratio_in_space = integration_measure_cells(run, step.end, loop->esdirk.next);
  verdict->error_ratio = time_loop_is_opening(loop) ? 0 : ratio_in_time(run);
  note_sizes_from_rest(run);
  if (verdict->error_ratio > 1)
    return true;
  if (run->ratio_in_space <= ratio_for_retaking) {
    TRY(narrow_features_find(run, step, verdict) && narrow_features_apply(run));
    if (!(verdict->error_ratio <= 1) || !run->narrow.patches.count ||
        mesh_sees_moving_features(run))
      return true;
  }
  Motion *motion = run->level->motion;
  if (motion)
    motion_set(motion, 0);
  TRY(integration_adapt(run, 1, false, &verdict->mesh_changed));
  if (motion && !verdict->mesh_changed)
    motion_set(motion, step.end - loop->t);
  return true;
}

// The mean of |u| over the domain, roughly.
static double mean_size(const Level *level, const Component *own) {
  double sum = 0;
  for (size_t j = 0; j < level_mesh(level)->cells; j++)
    sum += own->indicators[j].size * level_width(level, j);
  return sum / interval_width(mesh_domain(level_mesh(level)));
}

static bool after_step(TimeLoop *loop, Step step) {
  Integration *run = (Integration *)loop;
  TimePass *pass = run->pass;
  Level *level = run->level;
  const bool last = loop->t == level->pde->t_end, exceeds = run->ratio_in_space > 1;

  pass->steps = loop->steps;
  pass->last_time = step.end;
  for (size_t k = 0; k < level->count; k++) {
    Sizes *sizes = &pass->sizes[k];
    run->sizes[k] = level->of[k].size;
    sizes->largest = fmax(sizes->largest, level->of[k].size);
    sizes->largest_mean = fmax(sizes->largest_mean, mean_size(level, &level->of[k]));
  }
  TRY(watch_step(run, step, last));
  const double goal = recorder_next_time(&pass->recorder, level->pde, step.end - 0.5 * step.dt);
  const bool is_kept = last || fabs(goal - step.end) < 1e-6 * fabs(step.dt);
  const Refinement *refinement = run->refinement;
  if (!last && refinement->moving.breaks.count + refinement->followed.count)
    TRY(integration_follow_breaks(run));
  TRY(last || narrow_features_pin(run));
  if (!is_kept && !exceeds && !level->motion && !level->layer_count &&
      !refinement->followed.count && ++run->since_review < STEPS_PER_REVIEW)
    return true;
  run->since_review = 0;
  system_linearise(level_schemes(level), step.end, level->u);
  TRY(integration_review(run, step.end, step.dt) && (!is_kept || watch_fronts(run, goal)));
  bool changed = false;
  TRY(last || integration_sharpen_phase_change(run, &changed));
  return last || changed ||
         integration_adapt(run, exceeds ? share_for_splitting : 1, true, &changed);
}

// No indicator shows what the quadrature misses of a narrow source. So the cells on its patches
// shrink with the tolerance, and two passes do not share that error. Halving them gains about 1e6.
static double patch_margin(double tolerance) {
  const double loose = 1e-3, power = 0.125, most = 3;
  return fmin(fmax(pow(loose / tolerance, power) - 1, 0), most);
}

bool time_pass_run(Refinement *refinement, TimePass *pass) {
  const Pde *pde = refinement->pde;
  __attribute__((cleanup(integration_release))) Integration run = {
      {integration_scales, before_step, judge, after_step, .recorder = &pass->recorder,
       .in_time = pass->in_time, .tolerance = pass->tolerance, .t = pde->t_start,
       .longest_step = longest_share * pow(pass->tolerance, 0.2) * fabs(pde->t_end - pde->t_start)},
      refinement,
      pass,
      &pass->level,
      .jump_x = NAN};
  run.longest_step = run.loop.longest_step;
  refinement->patch_margin = patch_margin(pass->tolerance);
  pass->complaint = "";
  pass->frozen = NAN;
  return resolve_initial_data(&run) && time_loop_run(&run.loop, pde, refinement->error);
}
