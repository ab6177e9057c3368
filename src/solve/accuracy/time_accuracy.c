// Only the difference of two whole runs shows what the errors of the steps add up to. So:
// 1. Run from the first time to the last with a loose tolerance (time_pass.h).
// 2. Run again with a smaller tolerance, and compare the two results.
// 3. Estimate the error from that change, and from the rate at which the changes fall.
// 4. Unless three passes have run and the estimate meets the accuracy, go back to 2.
// A pass that fails is repeated with F extended, and then with a far smaller tolerance.
#include "solve/accuracy/time_accuracy.h"

#include "base/text.h"
#include "dg/diagnosis/frozen_jump.h"
#include "solve/accuracy/time_pass.h"
#include "solve/adapt/extension.h"
#include "solve/adapt/indicator.h"
#include "solve/adapt/local_tolerance.h"
#include "solve/common/warning.h"

#include <math.h>
#include "/tmp/w/dbg.h"

enum { LOW_DEGREE = 3 };
enum { MOST_FAILURES = 2 }; // in a row; a loose tolerance can lose a solution that exists

static const double first_tolerance = /*K*/ 1e-3;
static const double least_tolerance = 1e-14;

// Of two tolerances in a row. The usual one doubles the steps, and the least still shows a change.
static const double usual_ratio = /*K*/ 16;
static const double largest_ratio = /*K*/ 200;
static const double least_ratio = 3;

// What is kept of a pass.
typedef struct {
  double tolerance, work;
  double change; // from the pass before, as a share of u; NaN for the first
} Record;

typedef struct {
  Refinement *refinement;
  TimePass best;     // the last that succeeded
  Record records[3]; // of the last three, the latest last
  Estimate estimate;
  double blown_up; // the size of u in one of the last two passes, if it dwarfs the other; else 0
} Passes;

static void passes_release(Passes *passes) {
  level_release(&passes->best.level);
}

// Where the data cannot be met, the added diffusion has a layer that never matches in two passes.
static Interval without_layers(const Refinement *refinement, const TimePass *pass) {
  const Scheme *scheme = pass->level.stage->scheme;
  const double margin = /*Z:tlayers*/ 4 * local_least_width(refinement, pass->tolerance);
  Interval within = refinement->domain;
  if (scheme->local.outflow[LEFT] > 0 && pass->level.coefficients[0].diffusion.hi <= 0)
    within.lo += margin;
  if (scheme->local.outflow[RIGHT] > 0 &&
      pass->level.coefficients[scheme->space->mesh.cells - 1].diffusion.hi <= 0)
    within.hi -= margin;
  return within;
}

// With errors like tolerance^p, the last pass has the error change / (ratio^p - 1). The power is
// measured once there are three passes. A smooth solution has 1, but that is never counted on.
static double error_of_last(const Record r[3]) {
  const double unmeasured = 0.3, least_power = 0.05, largest_power = 0.6, safety = 1.3;
  const double measured = log(r[1].change / r[2].change) / log(r[0].tolerance / r[1].tolerance);
  const double power =
      isnan(r[1].change) ? unmeasured : fmin(fmax(measured, least_power), largest_power);
  const double error = safety * r[2].change / (pow(r[1].tolerance / r[2].tolerance, power) - 1);
  // Two passes can agree by chance, but the error does not fall much faster than the tolerance.
  return fmax(error, /*Z:chance*/ r[1].change * r[2].tolerance / r[0].tolerance / 3);
}

// Two passes share the error of a cell that was well within both their tolerances, and round-off.
static double error_in_common(const TimePass *pass) {
  const Level *level = &pass->level;
  const double indicator_safety = 3, round_off_per_step = 1e-16;
  return /*Z:common*/ (
      fmin(indicator_safety * indicators_worst(level).size, pass->tolerance * level->size) +
      round_off_per_step * (double)pass->steps * level->size);
}

// The aim is a pass whose error is a little above the target, and then one that shows it. The work
// grows like a power of the tolerance, and a part of what is left is kept in case it grows faster.
static double next_tolerance(Refinement *refinement, const Record r[3], double target) {
  const double expected_power = 0.9, aim = 1.5, least_power_of_work = 0.25, usable_work = 0.7;
  const double tolerance = r[2].tolerance, last_ratio = r[1].tolerance / tolerance;
  const bool first = isnan(r[2].change);
  const double expected = first ? tolerance : r[2].change / pow(last_ratio, expected_power);
  const double ratio =
      expected < 2 * aim * target
          ? usual_ratio
          : fmin(fmax(expected / (aim * target), least_ratio), first ? usual_ratio : largest_ratio);
  const double power_of_work =
      fmax(first ? 0 : log(r[2].work / r[1].work) / log(last_ratio), least_power_of_work);
  const double affordable =
      pow(usable_work * (refinement->budget - refinement->work) / r[2].work, 1 / power_of_work);
  if (!(affordable >= least_ratio))
    refinement->limit = LIMIT_WORK;
  else if (tolerance < least_ratio * least_tolerance)
    refinement->limit = LIMIT_PROGRESS;
  return fmax(tolerance / fmin(ratio, affordable), least_tolerance);
}

static Estimate compare(const Refinement *refinement, const TimePass *before,
                        const TimePass *pass) {
  const Piecewise u = level_u(&pass->level);
  const double size = largest_gap(&u, NULL, refinement->domain).size;
  Estimate estimate = {.error = NAN,
                       .size = size,
                       .decayed =
                           /*R:decayed*/ size <
                           fmin(refinement->numerics->accuracy, DEFAULT_ACCURACY) * pass->largest};
  if (estimate.decayed)
    estimate.size = pass->largest;
  if (before->level.stage) {
    const Piecewise old = level_u(&before->level);
    const Peak gap = largest_gap(&old, &u, without_layers(refinement, before));
    estimate.error = gap.size > 0 ? gap.size / estimate.size : 0;
    estimate.x = gap.x;
    history_compare(&before->recorder.history, &pass->recorder.history,
                    without_layers(refinement, before), &estimate);
  }
  return estimate;
}

// Kinks that move with the solution gain nothing from a high degree, and oscillate less at a low
// one. They come with an obstacle, and where a nonlinear F has no diffusion.
static bool choose_degree(Refinement *refinement) {
  const Pde *pde = &refinement->pde;
  OWNED level = {0};
  if (!refinement->numerics->any_degree || (pde->F->linear && !pde->obstacle))
    return true;
  TRY(level_create(refinement, refinement->first, refinement->modes, NULL, pde->t_start, &level));
  bool kinks = pde->obstacle;
  for (size_t j = 0; j < refinement->first.cells && level_is_curved(&level); j++)
    kinks |= level.coefficients[j].diffusion.hi == 0 && level.coefficients[j].diffusion.lo == 0;
  refinement->modes = /*R:lowdegree*/ kinks ? (size_t)KNOB("LOW", 7) + 1 : refinement->modes;
  return true;
}

static bool conclude(Arena *arena, const Refinement *refinement, const TimePass *best,
                     Estimate estimate, Solution *solution) {
  Scheme *scheme = best->level.stage->scheme;
  TRY(solution_create(arena, scheme, best->last_time, best->level.u, solution, refinement->error));
  solution->steps = best->steps;
  solution->history = best->recorder.history;
  solution->estimate = estimate;
  solution->estimate.limit = refinement->limit;
  solution->warning = *best->complaint
                          ? best->complaint
                          : warning_of_ellipticity(arena, scheme, best->level.u, ROOT_TRUSTED);
  if (!isnan(best->frozen)) {
    solution->estimate.error = NAN;
    solution->warning = string_format(arena, JUMP_IS_FROZEN, best->frozen);
  }
  if (!*solution->warning && best->not_parabolic.share > refinement->numerics->accuracy)
    solution->warning = string_format(
        arena,
        "F is not parabolic at the solution near x = %.4g, so the problem is ill-posed there; this "
        "answer is for an F that stays level in uxx beyond its turning point",
        best->not_parabolic.x);
  for (size_t i = 0; i <= solution->history.count && !*solution->warning; i++) {
    const Snapshot kept = i < solution->history.count ? solution->history.snapshots[i]
                                                      : (Snapshot){.t = refinement->pde.t_end,
                                                                   .data_time = best->last_time,
                                                                   .u = solution->u};
    if (kept.t != refinement->pde.t_start)
      solution->warning =
          warning_of_unmet_value(arena, scheme, kept.data_time, &kept.u,
                                 without_layers(refinement, best), refinement->given, estimate);
  }
  if (!*solution->warning && estimate.size == 0 && refinement->given->plain_F->restricted)
    solution->warning = "u stays 0; if F has a power of u below 1, another solution may leave 0";
  return arena_ok(arena, refinement->error);
}

// Takes over the pass as the best one. From one pass to the next, a size that is right changes by
// far less than these factors. The first pass has only the data to be compared with.
static void take_pass(Passes *passes, const TimePass *pass, double work) {
  const double growth = 10, shrinkage = 1e3;
  TimePass *best = &passes->best;
  Record *records = passes->records;
  Estimate *estimate = &passes->estimate;
  *estimate = compare(passes->refinement, best, pass);
  records[0] = records[1];
  records[1] = records[2];
  records[2] = (Record){pass->tolerance, work, estimate->error};
  if (!isnan(estimate->error) && estimate->size > 0)
    estimate->error =
        (estimate->error > 0 ? error_of_last(records) : 0) + error_in_common(pass) / estimate->size;
  const double before = best->level.stage ? best->largest : growth * pass->data_size;
  passes->blown_up = pass->largest > growth * before             ? pass->largest
                     : best->largest > shrinkage * pass->largest ? best->largest
                                                                 : 0;
  level_release(&best->level);
  *best = *pass;
}

// Steps 1 to 4. It succeeds if any pass does, unless the solution is then lost for good.
static bool run_passes(Arena *arena, Passes *passes, const Features *in_time) {
  Refinement *refinement = passes->refinement;
  const TimePass *best = &passes->best;
  const Estimate *estimate = &passes->estimate;
  double tolerance = KNOB("TOL", first_tolerance);
  bool extends = false;
  for (int failures = 0; !refinement->limit;) {
    // A solution that has decayed to nothing is still followed for three more digits.
    TimePass pass = {tolerance,
                     /*Z:sizehint*/ (estimate->decayed ? 1e-3 * estimate->size : estimate->size),
                     extends, in_time, .steps = 0};
    const double work = refinement->work;
    if (recorder_create(arena, refinement->numerics, &pass.recorder, refinement->error) &&
        time_pass_run(refinement, &pass)) {
      failures = 0;
      take_pass(passes, &pass, refinement->work - work);
      if (getenv("P")) fprintf(stderr, "pass tol %.1e change %.1e at %.5f est %.1e steps %zu cells %zu work %.3f\n", tolerance, passes->records[2].change, estimate->x, estimate->error, pass.steps, level_mesh(&best->level)->cells, 1e-9*(refinement->work - work));
      const Piecewise u = level_u(&best->level);
      const double target = refinement_target(refinement, &u, estimate->size);
      if (getenv("TOL")) return true;
      if ((estimate->error <= target && (/*N:three*/ !isnan(passes->records[1].change))) ||
          (!isnan(best->frozen) && tolerance < first_tolerance))
        return true;
      tolerance = next_tolerance(refinement, passes->records, target);
      continue;
    }
    if (getenv("P")) fprintf(stderr, "pass tol %.1e failed %s\n", tolerance, refinement->error->message);
    level_release(&pass.level);
    TRY(refinement->error->status == STATUS_MATHEMATICS);
    if (/*R:textend*/ !extends && extension_may_help(refinement))
      extends = true;
    else if (/*R:keepbest*/ estimate->error < first_tolerance)
      return true;
    else if (/*R:retry*/ ++failures < MOST_FAILURES)
      tolerance /= largest_ratio;
    else if (!refinement->limit)
      return false;
  }
  return best->level.stage;
}

bool time_accuracy(Arena *arena, Refinement *refinement, Solution *solution) {
  SCRATCH scratch = {0};
  Features in_time;
  __attribute__((cleanup(passes_release)))
  Passes passes = {refinement, .records = {{.change = NAN}, {.change = NAN}, {.change = NAN}},
                   .estimate.error = NAN};
  TRY(pde_features(&scratch, &refinement->pde, FEATURES_IN_TIME, refinement->domain, 0, &in_time,
                   refinement->error) &&
      choose_degree(refinement) && run_passes(arena, &passes, &in_time));
  refinement->incomplete |= in_time.incomplete;
  if (/*R:blown*/ passes.blown_up > 0 && !getenv("TOL"))
    return FAIL(refinement->error,
                "the computed solution blows up near x = %.4g: it reaches %.2g, and no two "
                "tolerances agree on its size",
                indicators_worst(&passes.best.level).x, passes.blown_up);
  return conclude(arena, refinement, &passes.best, passes.estimate, solution);
}
