#include "solve/pass/integration.h"

#include "algebra/vector.h"
#include "solve/adapt/indicator.h"
#include "solve/adapt/local_tolerance.h"
#include "solve/adapt/remesh.h"
#include "solve/moving/layers.h"
#include "solve/moving/moving_breaks.h"
#include "solve/moving/phase_change.h"
#include "solve/moving/tracking.h"
#include "solve/moving/viscosity.h"
#include "solve/root/consistent.h"

#include <math.h>

// While the mesh moves, a step changes no cell's width by more than the first share, and is at most
// the second times the last step.
static const double most_stretch = 0.4;
static const double most_growth = 3;

Scales integration_scales(const TimeLoop *loop) {
  const Integration *run = (const Integration *)loop;
  double sizes[MAX_UNKNOWNS] = {0};
  for (size_t k = 0; k < run->level->count; k++) {
    const Sizes *known = &run->pass->sizes[k];
    sizes[k] =
        fmax(fmax(run->sizes[k], run->level->of[k].size),
             known->last > 0 ? known->last : fmax(1e-3 * known->largest, run->sizes_from_rest[k]));
  }
  return scales_of_sizes(level_schemes(run->level), sizes);
}

// For u at time t, which is the loop's time or the end of the step from there.
static Horizon horizon_at(const Integration *run, double t) {
  const Pde *pde = run->refinement->pde;
  const Times times = run->refinement->numerics->times;
  const bool kept_now = times.count && times.items[0] == t;
  const double next_kept =
      kept_now ? t : recorder_next_time(&run->pass->recorder, pde, run->loop.t);
  return (Horizon){.tolerance = run->pass->tolerance,
                   .scales = integration_scales(&run->loop),
                   .remaining = fabs(pde->t_end - t),
                   .unseen = fabs(next_kept - t),
                   .at_start = !run->loop.steps,
                   .opens = time_loop_is_opening(&run->loop)};
}

double integration_measure_cells(Integration *run, double t, const double u[]) {
  Level *level = run->level;
  const size_t modes = level_space(level)->modes;
  indicators_set(level, t, u);
  const Horizon horizon = horizon_at(run, t);
  local_tolerances_set_in_time(run->refinement, level, &horizon);
  viscosity_set_tolerances(level, horizon);
  double *weight = run->weights;
  FOR_EACH(own, level->of, level->count)
    FOR_EACH(cell, own->tolerances, level_mesh(level)->cells)
      for (size_t k = 0; k < modes; k++)
        *weight++ =
            cell->of_newton > 0 ? horizon.tolerance * horizon.scales.largest / cell->of_newton : 1;
  return remesh_error_ratio(run->refinement, level);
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
    if (level_solve_on_tangent_plane(
            level, esdirk_options(vector_norm(level->count, run->sizes), run->pass->tolerance)) ==
        NEWTON_CONVERGED)
      vector_combine(esdirk->size, 1 / weight, level->u, -1 / weight, esdirk->known, esdirk->rate);
    else
      vector_copy(esdirk->size, esdirk->next, level->u);
  }
  level_leave_tangent_plane(level);
}

// The mesh moves with the breaks of the formulas if there are any, and else with the layers of u. A
// short look ahead shows how long a step the breaks allow.
static bool plan_motion(Integration *run, double dt, double *longest) {
  const double look_ahead = 1.0 / 16;
  return run->refinement->followed.count
             ? moving_breaks_follow(run->refinement, run->level, run->loop.t, look_ahead * dt)
             : tracking_plan(run->refinement, run->level, dt, longest);
}

bool integration_review(Integration *run, double t, double dt) {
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
  integration_measure_cells(run, t, level->u);
  run->rate_is_stale |= level->motion || loop->esdirk.motion;
  loop->esdirk.motion = level->motion;
  if (level->motion)
    longest = fmin(fmin(longest, motion_longest_step(level->motion, most_stretch)),
                   dt == 0 ? INFINITY : most_growth * fabs(dt));
  loop->longest_step = longest;
  return true;
}

// `u` replaces the solution, unless it is NULL.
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
      FAIL(error, "at t = %.6g the mesh outgrew the limit on memory; ask for a larger 'accuracy'",
           loop->t));
  TRY(!loop->steps || level_state(level, loop->t, &state, error));
  state.u = u ? *u : state.u;
  TRY(level_create(refinement, mesh, modes, loop->steps ? &state : NULL, loop->t, &next) &&
      esdirk_create(&next.arena, next.stage, next.newton, &esdirk, error));
  TRY(!loop->steps ||
      solution_transfer(&(Solution){.u = {*level_mesh(level), modes, loop->esdirk.rate}},
                        level_schemes(&next), esdirk.rate, error));
  if (!loop->steps && system_has_algebraic(next.system)) {
    level_leave_tangent_plane(&next);
    TRY(make_algebraic_consistent(next.stage, next.u, error));
  }
  layers_carry_over(level, &next);
  phase_change_carry_over(level, &next);
  TRY(tracking_carry_over(level, &next, error));
  if (level->stage)
    refinement_charge(refinement, level_schemes(level));
  level_replace(level, &next);
  loop->u = level->u;
  loop->esdirk = esdirk;
  loop->esdirk.arena = &level->arena;
  loop->esdirk.kinked = level_has_kinks(level);
  run->since_review = 0;
  loop->esdirk.weights = run->weights = NEW(&level->arena, double, esdirk.size);
  TRY(arena_ok(&level->arena, error) && integration_review(run, loop->t, 0));
  make_consistent(run);
  return true;
}

bool integration_change_mesh(Integration *run, Mesh mesh) {
  return change_state(run, mesh, NULL);
}

bool integration_adapt(Integration *run, double threshold, bool joins, bool *changed) {
  SCRATCH scratch = {0};
  Remesh plan;
  TRY(remesh(&scratch, run->refinement, run->level, threshold, joins, &plan));
  *changed = plan.split || plan.squeezed || 4 * plan.joined > level_mesh(run->level)->cells;
  return !*changed || integration_change_mesh(run, plan.mesh);
}

bool integration_follow_breaks(Integration *run) {
  Mesh mesh;
  arena_release(&run->followed);
  return moving_breaks_place(&run->followed, run->refinement, run->level, run->pass->tolerance,
                             &mesh) &&
         (!mesh.cells || integration_change_mesh(run, mesh));
}

bool integration_sharpen_phase_change(Integration *run, bool *changed) {
  SCRATCH scratch = {0};
  Piecewise u;
  *changed = false;
  if (run->level->count > 1)
    return true;
  TRY(phase_change_find(&scratch, run->level, &u, run->refinement->error));
  if (!(*changed = u.mesh.cells))
    return true;
  run->loop.dt = 0;
  run->loop.since_opening = 0;
  return change_state(run, u.mesh, &u);
}
