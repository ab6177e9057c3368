#include "solve/accuracy/steady_refinement.h"

#include "solve/accuracy/level_root.h"
#include "solve/accuracy/quadrature_check.h"
#include "solve/adapt/indicator.h"
#include "solve/adapt/local_tolerance.h"
#include "solve/adapt/remesh.h"

#include <float.h>
#include <math.h>

// Grading by 16 reaches the narrowest cell in 25 remeshings, and the tolerance reaches round-off in
// 20 checks. The limits leave room for twice as many. Newton's method needs few iterations, since
// it starts near its root.
enum { MOST_REMESHINGS = 60, MOST_CHECKS = 40, ITERATIONS = 25 };

// A degree that is free rises from 7 to 11 and 15, on meshes of at least this many cells.
enum { DEGREE_STEP = 4, MOST_RAISED_MODES = 16, MANY_CELLS = 24 };

// Indicators below these shares of u show a resolved solution, and are round-off.
static const double resolved = 1e-4, round_off = 4e-15;

// Halving the cells is never trusted to gain more than this factor; at degree 7 it gains about 256.
static const double most_gain = 16;

// A curved F can lose its root on a mesh that is only a little too coarse. It then gets a second
// chance, on twice as many cells.
static bool solve_on(Refinement *refinement, Level *level, Mesh mesh, size_t modes,
                     double tolerance, Level *next) {
  SCRATCH scratch = {0};
  const double t = level->pde->t_end;
  Solution state;
  TRY(level_state(level, t, &state, refinement->error) &&
      level_create(refinement, mesh, modes,
                   level_is_linear(level) && !system_has_start(level->system) ? NULL : &state, t,
                   next));
  if (level_find_root(refinement, next, tolerance, ITERATIONS))
    return true;
  TRY(refinement->error->status == STATUS_MATHEMATICS && level_is_curved(level) &&
      refinement_may_go_on(refinement) && refinement_has_room(refinement, 2 * mesh.cells, modes) &&
      remesh_double(&scratch, refinement, next, false, &mesh));
  level_release(next);
  return level_create(refinement, mesh, modes, &state, t, next) &&
         level_find_root(refinement, next, tolerance, ITERATIONS);
}

// Where a smooth solution has most of many cells split, a higher degree is cheaper.
static bool higher_degree_pays(const Refinement *refinement, const Level *level,
                               const Remesh *plan) {
  const double most = 0.7;
  const size_t cells = level_mesh(level)->cells;
  return refinement->numerics->any_degree && !level_has_kinks(level) &&
         level_space(level)->modes + DEGREE_STEP <= MOST_RAISED_MODES && cells >= MANY_CELLS &&
         (double)plan->split > most * (double)cells &&
         indicators_worst(level).size < resolved * level_size(level);
}

bool refine_cells(Refinement *refinement, Level *level, double tolerance) {
  for (int n = 0; n < MOST_REMESHINGS && refinement_may_go_on(refinement); n++) {
    SCRATCH scratch = {0};
    OWNED next = {0};
    Remesh plan;
    local_tolerances_set_steady(level, tolerance);
    TRY(remesh(&scratch, refinement, level, 1, remesh_error_ratio(refinement, level) > 1, &plan));
    const bool raises = higher_degree_pays(refinement, level, &plan);
    const size_t modes = level_space(level)->modes + (raises ? DEGREE_STEP : 0);
    const Mesh mesh = raises ? *level_mesh(level) : plan.mesh;
    if (!plan.split || !refinement_has_room(refinement, 2 * mesh.cells, modes))
      break;
    TRY(solve_on(refinement, level, mesh, modes, 0.1 * tolerance, &next));
    level_replace(level, &next);
    progress_report(refinement->numerics->progress, refinement->work / refinement->budget);
  }
  return true;
}

// The change is about the coarse mesh's error. If that mesh's indicators account for it, the fine
// mesh's error is smaller by the factor by which they fell, with a safety of 4.
static double error_if_smooth(const Refinement *refinement, const Level *coarse, const Level *fine,
                              double change) {
  const double before = indicators_worst(coarse).size, after = indicators_worst(fine).size;
  const bool smooth =
      !level_has_kinks(coarse) && !refinement->fixed.breaks.count && change <= most_gain * before;
  return smooth ? change * fmin(fmax(4 * after / before, 1 / most_gain), 1) : change;
}

// If halving the cells multiplies the error by a ratio, this is what is left after a change. Near a
// strong singularity it is far more than the change.
static double rest_of_series(double change, double ratio) {
  const double largest_ratio = 0.99;
  ratio = fmin(ratio, largest_ratio);
  return change * ratio / (1 - ratio);
}

// At an end without diffusion, u can miss the given value and yet be smooth in the last cell. That
// gap is no error of the cell, and gets a warning of its own. Returns 0 for any other cell.
static double unmet_value_at(const Level *level, double x) {
  const double smooth_share = 0.01;
  const Indicator *cell = &level->of->indicators[mesh_locate(level_mesh(level), x)];
  const double gap = cell->mismatch[LEFT] + cell->mismatch[RIGHT];
  return cell->tail < smooth_share * gap ? gap : 0;
}

// The ratio is measured on the indicators of the worst fine cell and of the coarse cell that it
// came from. A cell that is too narrow to halve keeps its error. A large one there is a jump, which
// is judged apart.
static double error_if_slow(const Level *coarse, const Level *fine, double change,
                            Interval within) {
  const Peak worst = indicators_worst(fine);
  const size_t parent = mesh_locate(level_mesh(coarse), worst.x);
  const bool was_halved =
      level_width(fine, mesh_locate(level_mesh(fine), worst.x)) < level_width(coarse, parent);
  if (!interval_contains(within, worst.x) || worst.size <= 25 * round_off * level_size(fine))
    return 0;
  if (!was_halved)
    return worst.size < resolved * level_size(fine) ? worst.size - unmet_value_at(fine, worst.x)
                                                    : 0;
  return rest_of_series(fmin(change, most_gain * worst.size),
                        worst.size / indicators_in_cell(coarse, parent));
}

static bool solve_on_doubled(Refinement *refinement, Level *level, double tolerance, Level *fine) {
  SCRATCH scratch = {0};
  Mesh mesh;
  return remesh_double(&scratch, refinement, level, level_has_kinks(level), &mesh) &&
         solve_on(refinement, level, mesh, level_space(level)->modes, 0.01 * tolerance, fine);
}

// The quadrature misses much of a source like x^-0.95. That shifts u everywhere, by more than the
// indicators show, and falls more slowly than they do. So its ratio is measured on a third mesh.
static bool raise_if_unexplained(Refinement *refinement, const Level *coarse, Level *fine,
                                 double tolerance, Interval within, double change, double *error) {
  const double before = indicators_worst(coarse).size, after = indicators_worst(fine).size;
  const double noise = fmax(0.1 * tolerance, 1e3 * round_off) * level_size(fine);
  if (change <= fmax(before, noise) || most_gain * after < before || level_has_kinks(fine) ||
      !refinement_has_room(refinement, 2 * level_mesh(fine)->cells, level_space(fine)->modes))
    return true;
  OWNED finest = {0};
  TRY(solve_on_doubled(refinement, fine, tolerance, &finest));
  const Piecewise fine_u = level_u(fine), finest_u = level_u(&finest);
  *error = fmax(
      *error,
      rest_of_series(change, scales_gap(&fine->scales, &fine_u, &finest_u, within).size / change));
  return true;
}

// A parameter can converge far more slowly than u, as a slope beside a singularity does. So unless
// its change is too small to matter at any ratio, the ratio is measured on a third mesh.
static bool error_of_parameters(Refinement *refinement, const Level *coarse, Level *fine,
                                double tolerance, double size, double *error) {
  const double change = *error =
      parameters_change(fine->system, level_parameters(coarse), level_parameters(fine), size);
  if (change <= 1e3 * round_off || rest_of_series(change, 1) < refinement->numerics->accuracy ||
      level_has_kinks(fine) ||
      !refinement_has_room(refinement, 2 * level_mesh(fine)->cells, level_space(fine)->modes))
    return true;
  OWNED finest = {0};
  TRY(solve_on_doubled(refinement, fine, tolerance, &finest));
  const double next =
      parameters_change(fine->system, level_parameters(fine), level_parameters(&finest), size);
  *error = fmax(change, rest_of_series(change, next / change));
  return true;
}

static bool check_by_doubling(Refinement *refinement, Level *level, double tolerance,
                              Interval within, Level *fine, Estimate *estimate) {
  TRY(solve_on_doubled(refinement, level, tolerance, fine));
  const Piecewise coarse_u = level_u(level), fine_u = level_u(fine);
  const Scales sizes = scales_of_functions(level_schemes(fine), &fine_u);
  const Peak change = scales_gap(&sizes, &coarse_u, &fine_u, within);
  const double size = sizes.largest;
  double error = fmax(error_if_smooth(refinement, level, fine, change.size),
                      error_if_slow(level, fine, change.size, within));
  TRY(raise_if_unexplained(refinement, level, fine, tolerance, within, change.size, &error));
  double of_parameters = 0;
  TRY(error_of_parameters(refinement, level, fine, tolerance, size, &of_parameters));
  *estimate =
      (Estimate){.error = fmax(size > 0 ? fmax(error / size, 8 * DBL_EPSILON) : 0, of_parameters),
                 .x = change.x,
                 .sizes = sizes};
  return true;
}

// Adds what the fine mesh's quadrature misses to the estimate. If the target is then missed, the
// level gets new nodes and is solved again. They are those that the fine mesh lacks, or else its
// own. With `mended` NULL the level stays as it is.
static bool check_quadrature(Refinement *refinement, Level *level, Level *fine, double tolerance,
                             Interval within, double target, Estimate *found, bool *mended) {
  const double share_of_target = 0.25;
  SCRATCH scratch = {0};
  QuadratureCheck check = {
      .arena = &scratch, .allowed = share_of_target * target, .within = within};
  TRY(quadrature_check(refinement, fine, &check));
  found->x = check.error.size > found->error ? check.error.x : found->x;
  found->error += check.error.size;
  if (!mended || (found->error <= target && !check.insists))
    return true;
  Mesh mesh;
  TRY((check.node_count || quadrature_check(refinement, level, &check)) &&
      quadrature_pin_nodes(refinement, level, &check, &mesh));
  const size_t modes = level_space(level)->modes;
  if (!mesh.cells || !refinement_may_go_on(refinement) ||
      !refinement_has_room(refinement, 2 * mesh.cells, modes))
    return true;
  OWNED next = {0};
  TRY(solve_on(refinement, fine, mesh, modes, 0.1 * tolerance, &next));
  level_replace(level, &next);
  *mended = true;
  return true;
}

// A smooth solution will gain by the doubling, so its cells may start above the accuracy.
static double first_tolerance(const Refinement *refinement, const Level *level) {
  const double gain = level_has_kinks(level) ? 1 : 0.5 * most_gain;
  return refinement->checked ? resolved
                             : fmin(gain * refinement->numerics->accuracy, 10 * resolved);
}

// A root that was resolved, and is then lost on a finer mesh, may still be the best that there is.
static bool keep_unchecked(const Refinement *refinement, Level *level, Level *best,
                           Estimate *estimate) {
  if (best->stage)
    level_replace(level, best);
  *estimate = (Estimate){.error = NAN, .sizes = level->scales};
  return refinement->error->status == STATUS_MATHEMATICS && !level_is_linear(level) &&
         indicators_worst(level).size < resolved * level_size(level);
}

bool refine_to_accuracy(Refinement *refinement, Level *level, Goal goal, Estimate *estimate) {
  const Interval reduction = {1e-3, 0.25}; // of the tolerance, from one check to the next
  OWNED best = {0};
  double tolerance = fmin(goal.tolerance, first_tolerance(refinement, level));
  estimate->error = INFINITY;
  for (int check = 0; check < MOST_CHECKS; check++) {
    OWNED fine = {0};
    Estimate found;
    // The root was found to a looser tolerance, and no cell may need splitting.
    const bool is_loose = check > 0 && !level_is_linear(level);
    if ((is_loose && !level_find_root(refinement, level, 0.1 * tolerance, ITERATIONS)) ||
        !refine_cells(refinement, level, tolerance) ||
        !check_by_doubling(refinement, level, tolerance, goal.within, &fine, &found))
      return keep_unchecked(refinement, level, &best, estimate);
    const Piecewise u = level_u(&fine);
    const double whole = refinement_target(refinement, &u, &found.sizes);
    const double target = fmax(whole - goal.spent, 0.5 * whole);
    const double before = indicators_worst(level).size, after = indicators_worst(&fine).size;
    bool mended = false;
    if (!check_quadrature(refinement, level, &fine, tolerance, goal.within, target, &found,
                          check + 1 < MOST_CHECKS ? &mended : NULL))
      return keep_unchecked(refinement, level, &best, estimate);
    if (mended)
      continue;
    // If the fine mesh has met a feature that the coarse one missed, go on from the fine one.
    if (after > fmax(2 * before, tolerance * level_size(&fine)) && found.error > target &&
        !refinement->limit && 2 * check < MOST_CHECKS) {
      level_replace(level, &fine);
      continue;
    }
    if (found.error < estimate->error) {
      *estimate = found;
      level_replace(&best, &fine);
    }
    if (estimate->error <= target || refinement->limit || tolerance <= round_off)
      break;
    tolerance = fmin(tolerance, before / level_size(level)) *
                fmin(fmax(0.5 * target / found.error, reduction.lo), reduction.hi);
  }
  level_replace(level, &best);
  return true;
}
