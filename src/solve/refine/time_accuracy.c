#include "solve/refine/time_accuracy.h"

#include "base/text.h"
#include "dg/diagnosis/frozen_jump.h"
#include "solve/common/warning.h"
#include "solve/refine/allowance.h"
#include "solve/refine/extension.h"
#include "solve/refine/gauge.h"
#include "solve/refine/march.h"

#include <math.h>

enum { LOW_DEGREE = 3 };
enum { MOST_FAILURES = 2 }; // in a row; a loose tolerance can lose a solution that exists

static const double first_tolerance = 1e-3, least_tolerance = 1e-14;
static const double usual_ratio = 16, least_ratio = 3, largest_ratio = 200; // of two tolerances

// What is kept of a pass.
typedef struct {
  double tolerance, work;
  double change; // from the pass before, as a share of u; NaN for the first
} Record;

static void march_release(March *pass) {
  level_release(&pass->level);
}
#define OWNED_MARCH __attribute__((cleanup(march_release))) March

// Where the data cannot be met, the added diffusion has a layer that never matches in two passes.
static Interval without_layers(const Refinement *refinement, const March *pass) {
  const Scheme *scheme = pass->level.stage->scheme;
  const double margin = 4 * allowance_least_width(refinement, pass->tolerance);
  Interval within = refinement->domain;
  if (scheme->local.outflow[LEFT] > 0 && pass->level.coefficients[0].diffusion.hi <= 0)
    within.lo += margin;
  if (scheme->local.outflow[RIGHT] > 0 &&
      pass->level.coefficients[scheme->space->mesh.cells - 1].diffusion.hi <= 0)
    within.hi -= margin;
  return within;
}

// With errors like tolerance^p, the last pass has the error change / (ratio^p - 1). The power is
// measured once there are three passes, and never trusted to be above 0.6.
static double error_of_last(const Record r[3]) {
  const double measured = log(r[1].change / r[2].change) / log(r[0].tolerance / r[1].tolerance);
  const double power = isnan(r[1].change) ? 0.3 : fmin(fmax(measured, 0.05), 0.6);
  const double error = 1.3 * r[2].change / (pow(r[1].tolerance / r[2].tolerance, power) - 1);
  // Two passes can agree by chance, but the error does not fall faster than the tolerance.
  return fmax(error, 0.3 * r[1].change * r[2].tolerance / r[0].tolerance);
}

// Two passes share the error of a cell that was well within both their tolerances, and round-off.
static double error_in_common(const March *before, const March *pass) {
  const Level *level = &pass->level;
  const Mesh *mesh = &level_space(level)->mesh, *old = &level_space(&before->level)->mesh;
  double worst = fmin(3 * gauge_worst(level).size, pass->tolerance * level->size);
  for (size_t j = 0; j < mesh->cells; j++) {
    const Interval cell = mesh_cell(mesh, j),
                   other = mesh_cell(old, mesh_locate(old, interval_middle(cell)));
    if (cell.lo == other.lo && cell.hi == other.hi)
      worst = fmax(worst, level->gauges[j].tail);
  }
  return worst + 1e-16 * (double)pass->steps * level->size;
}

// The aim is a pass whose error is about twice the target, and then one that shows it.
static double next_tolerance(Refinement *refinement, const Record r[3], double target) {
  const double tolerance = r[2].tolerance;
  const double expected =
      isnan(r[2].change) ? tolerance : r[2].change * pow(tolerance / r[1].tolerance, 0.9);
  double ratio = expected < 3 * target ? usual_ratio
                                       : fmin(fmax(expected / (1.5 * target), least_ratio),
                                              isnan(r[2].change) ? usual_ratio : largest_ratio);
  const double growth =
      isnan(r[2].change) ? 0.3
                         : fmax(log(r[2].work / r[1].work) / log(r[1].tolerance / tolerance), 0.25);
  const double affordable =
      pow(0.7 * (refinement->budget - refinement->work) / r[2].work, 1 / growth);
  if (!(affordable >= least_ratio))
    refinement->limit = LIMIT_WORK;
  else if (tolerance < least_ratio * least_tolerance)
    refinement->limit = LIMIT_PROGRESS;
  ratio = fmin(ratio, affordable);
  return fmax(tolerance / ratio, least_tolerance);
}

static Estimate compare(const Refinement *refinement, const March *before, const March *pass) {
  const Piecewise u = level_u(&pass->level);
  const double size = largest_gap(&u, NULL, refinement->domain).size;
  Estimate estimate = {.error = NAN,
                       .size = size,
                       .decayed =
                           size < fmin(refinement->numerics->accuracy, 1e-6) * pass->largest};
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
  for (size_t j = 0; j < refinement->first.cells && level.offset; j++)
    kinks |= level.coefficients[j].diffusion.hi == 0 && level.coefficients[j].diffusion.lo == 0;
  refinement->modes = kinks ? LOW_DEGREE + 1 : refinement->modes;
  return true;
}

// A long stride may cost far more than was foreseen, so it has to leave enough for a shorter one.
static bool march_within_means(Refinement *refinement, March *pass, double last_tolerance,
                               bool *too_far) {
  const double budget = refinement->budget;
  const bool bold = last_tolerance > 2 * usual_ratio * pass->tolerance;
  refinement->budget -= bold ? 0.35 * (budget - refinement->work) : 0;
  const bool done = march(refinement, pass);
  refinement->budget = budget;
  *too_far = bold && refinement->limit == LIMIT_WORK;
  refinement->limit = *too_far ? LIMIT_NONE : refinement->limit;
  return done;
}

static bool conclude(Arena *arena, const Refinement *refinement, const March *best,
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

bool time_accuracy(Arena *arena, Refinement *refinement, Solution *solution) {
  SCRATCH scratch = {0};
  Error *error = refinement->error;
  Features in_time;
  TRY(pde_features(&scratch, &refinement->pde, FEATURES_IN_TIME, refinement->domain, 0, &in_time,
                   error));
  refinement->incomplete |= in_time.incomplete;
  TRY(choose_degree(refinement));
  OWNED_MARCH best = {0};
  Estimate estimate = {.error = NAN};
  Record records[3] = {{.change = NAN}, {.change = NAN}, {.change = NAN}};
  double tolerance = first_tolerance, blown_up = 0;
  bool extends = false;
  for (int failures = 0; !refinement->limit || !best.level.stage;) {
    OWNED_MARCH pass = {.tolerance = tolerance,
                        .size = estimate.decayed ? 1e-3 * estimate.size : estimate.size,
                        .extends = extends,
                        .in_time = &in_time};
    const double work = refinement->work;
    TRY(recorder_create(arena, refinement->numerics, &pass.recorder, error));
    bool too_far = false;
    if (!march_within_means(refinement, &pass, best.tolerance, &too_far)) {
      TRY(error->status == STATUS_MATHEMATICS);
      if (too_far) {
        tolerance = sqrt(tolerance * best.tolerance);
        continue;
      }
      if (!extends && !refinement->limit && extension_may_help(refinement)) {
        extends = true;
        continue;
      }
      if (refinement->limit || estimate.error < 1e-3) {
        TRY(best.level.stage);
        break;
      }
      TRY(++failures < MOST_FAILURES);
      tolerance /= largest_ratio;
      continue;
    }
    failures = 0;
    estimate = compare(refinement, &best, &pass);
    records[0] = records[1];
    records[1] = records[2];
    records[2] = (Record){tolerance, refinement->work - work, estimate.error};
    if (!isnan(estimate.error) && estimate.size > 0)
      estimate.error = (estimate.error > 0 ? error_of_last(records) : 0) +
                       error_in_common(&best, &pass) / estimate.size;
    const double before = best.level.stage ? best.largest : 10 * pass.data_size;
    blown_up = pass.largest > 10 * before                        ? pass.largest
               : best.level.stage && before > 1e3 * pass.largest ? before
                                                                 : 0;
    march_release(&best);
    best = pass;
    pass.level = (Level){0};
    const Piecewise u = level_u(&best.level);
    const double target = refinement_target(refinement, &u, estimate.size);
    if (estimate.error <= target && tolerance <= target && !isnan(records[1].change))
      break;
    if (!isnan(best.frozen) && tolerance < first_tolerance)
      break;
    tolerance = next_tolerance(refinement, records, target);
  }
  if (blown_up > 0)
    return FAIL(error,
                "the computed solution blows up near x = %.4g: it reaches %.2g, and no two "
                "tolerances agree on its size",
                gauge_worst(&best.level).x, blown_up);
  return conclude(arena, refinement, &best, estimate, solution);
}
