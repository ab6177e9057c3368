// Only the difference of two whole runs shows what the errors of the steps add up to. So:
// 1. Run from the first time to the last with a loose tolerance (time_pass.h).
// 2. Run again with a smaller tolerance, and compare the two results.
// 3. Estimate the error from that change, and from the rate at which the changes fall.
// 4. Unless three passes have run and the estimate meets the accuracy, go back to 2.
// A pass that fails is repeated with F extended, and then with a far smaller tolerance.
#include "solve/accuracy/time_accuracy.h"

#include "base/text.h"
#include "dg/diagnosis/frozen_jump.h"
#include "solve/adapt/extension.h"
#include "solve/adapt/indicator.h"
#include "solve/adapt/local_tolerance.h"
#include "solve/common/warning.h"
#include "solve/moving/layers.h"
#include "solve/pass/characteristic_pass.h"
#include "solve/pass/comparison.h"
#include "solve/pass/time_pass.h"

#include <math.h>

enum { LOW_DEGREE = 3 };
enum { MOST_FAILURES = 2 }; // in a row; a loose tolerance can lose a solution that exists

static const double first_tolerance = 1e-3;
static const double least_tolerance = 1e-14;

// Of two tolerances in a row. The usual one doubles the steps, and the least still shows a change.
static const double usual_ratio = 16;
static const double largest_ratio = 200;
static const double least_ratio = 3;

// What is kept of a pass.
typedef struct {
  double tolerance, work;
  double change; // from the pass before, as a share of u; NaN for the first
} Record;

typedef struct {
  Refinement *refinement;
  bool (*run)(Refinement *refinement, TimePass *pass);
  TimePass best;     // the last that succeeded
  Record records[3]; // of the last three, the latest last
  Estimate estimate;
  bool decayed[MAX_UNKNOWNS];
  double tolerance; // of the next pass
  bool extends;
  int failures;    // in a row
  double blown_up; // the size of u in one of the last two passes, if it dwarfs the other; else 0
} Passes;

static void passes_release(Passes *passes) {
  level_release(&passes->best.level);
}

// The power p for which errors like tolerance^p would change as the last three passes did.
static double measured_power(const Record r[3], Interval powers) {
  enum { BISECTIONS = 20 };
  for (int n = 0; n < BISECTIONS; n++) {
    const double p = interval_middle(powers);
    const double fall = expm1(p * log(r[0].tolerance / r[1].tolerance)) /
                        -expm1(p * log(r[2].tolerance / r[1].tolerance));
    *(fall * r[2].change > r[1].change ? &powers.hi : &powers.lo) = p;
  }
  return interval_middle(powers);
}

// With errors like tolerance^p, the last pass has the error change / (ratio^p - 1). A smooth
// solution has p = 1, but that is never counted on.
static double error_of_last(const Record r[3]) {
  const Interval powers = {0.05, 0.6};
  const double unmeasured = 0.3, safety = 1.3;
  const bool has_three = !isnan(r[1].change);
  const double power = has_three ? measured_power(r, powers) : unmeasured;
  const double error = safety * r[2].change / (pow(r[1].tolerance / r[2].tolerance, power) - 1);
  // Two passes can agree by chance, but the error falls at most three times faster than the
  // tolerance.
  const double at_least = has_three ? r[1].change * r[2].tolerance / r[0].tolerance / 3 : 0;
  return fmax(error, at_least);
}

// Two passes share the error of a cell that was well within both their tolerances, and round-off.
static double error_in_common(const TimePass *pass) {
  const Level *level = &pass->level;
  const double indicator_safety = 3, round_off_per_step = 1e-16;
  return fmin(indicator_safety * indicators_worst(level).size,
              pass->tolerance * level_size(level)) +
         round_off_per_step * (double)pass->steps * level_size(level);
}

// The steps fall on a narrow pulse by chance, whether it is in t or in an unknown. The error then
// scatters from pass to pass, and two can agree. It stays below some multiple of the tolerance.
// The error of a front of Stefan's problem scatters likewise.
static double error_by_chance(const TimePass *pass) {
  const double scatter = 12, narrow_share = 0.01;
  const Pde *pde = pass->level.pde;
  bool has_pulse = pass->has_leapt;
  FOR_EACH(patch, pass->in_time->patches.items, pass->in_time->patches.count)
    has_pulse |= interval_width(*patch) < narrow_share * fabs(pde->t_end - pde->t_start);
  return has_pulse || pass->level.front_count ? scatter * pass->tolerance : 0;
}

// The estimate needs two accurate passes. So one aims a little above the target, and the next has
// the usual ratio. The work grows like a power of the tolerance, and a part of what is left is kept
// in case it grows faster.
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

// Initial data that are singular have a largest size that only reflects the mesh, so a size is
// never taken to be more than a thousand times the mean.
static Estimate size_of(const Refinement *refinement, const TimePass *pass, bool decayed[]) {
  const Piecewise all = level_u(&pass->level);
  Estimate estimate = {.error = NAN};
  double sizes[MAX_UNKNOWNS] = {0};
  for (size_t k = 0; k < pass->level.count; k++) {
    const Piecewise u = piecewise_unknown(&all, k);
    const double size = largest_gap(&u, NULL, refinement->domain).size,
                 largest = fmin(pass->sizes[k].largest, 1e3 * pass->sizes[k].largest_mean);
    estimate.decayed |= decayed[k] =
        size < fmin(refinement->numerics->accuracy, DEFAULT_ACCURACY) * largest;
    sizes[k] = decayed[k] ? largest : size;
  }
  estimate.sizes = scales_of_sizes(level_schemes(&pass->level), sizes);
  return estimate;
}

static bool conclude(Arena *arena, const Refinement *refinement, const TimePass *best,
                     Estimate estimate, Solution *solution) {
  const double brief = 0.02; // as a share of the time, in which a slope may still be setting in
  SystemScheme *schemes = level_schemes(&best->level);
  TRY(recorder_copy(&best->recorder, schemes, best->last_time, best->level.u, solution));
  solution->by_characteristics = best->recorder.by_cell;
  solution->steps = best->steps;
  solution->history = best->recorder.history;
  solution->fronts = best->fronts;
  solution->estimate = estimate;
  solution->estimate.limit = refinement->limit;
  solution->warning = *best->complaint
                          ? best->complaint
                          : warning_of_ellipticity(arena, schemes, best->level.u, ROOT_TRUSTED);
  if (!isnan(best->frozen)) {
    solution->estimate.error = NAN;
    solution->warning = string_format(arena, JUMP_IS_FROZEN, best->frozen);
  }
  for (Side side = LEFT; side < SIDES; side++)
    if (best->unmet_slope[side] > brief) {
      solution->estimate.error = NAN;
      solution->warning =
          string_format(arena,
                        "the condition on ux at the %s end had no effect, so this answer may be "
                        "wrong: nothing diffuses or flows in the state that u has there. Start "
                        "from data that meet the condition",
                        side == LEFT ? "left" : "right");
    }
  if (!*solution->warning && best->not_parabolic.share > refinement->numerics->accuracy)
    solution->warning = string_format(
        arena,
        "F is not parabolic at the solution near x = %.4g, so the problem is ill-posed there; this "
        "answer is for an F that stays level in uxx beyond its turning point",
        best->not_parabolic.x);
  for (size_t i = 0; i <= solution->history.count && !*solution->warning; i++) {
    const Snapshot kept = i < solution->history.count ? solution->history.snapshots[i]
                                                      : (Snapshot){.t = refinement->pde->t_end,
                                                                   .data_time = best->last_time,
                                                                   .u = solution->u};
    if (kept.t != refinement->pde->t_start)
      solution->warning = warning_of_unmet_value(arena, schemes, kept.data_time, &kept.u,
                                                 comparison_without_ends(best, kept.t),
                                                 refinement->given, &estimate);
  }
  if (!*solution->warning && estimate.sizes.largest == 0 &&
      refinement->given->of->plain_F->restricted)
    solution->warning = "u stays 0; if F has a power of u below 1, another solution may leave 0";
  return arena_ok(arena, refinement->error);
}

// A front counts as resolved if it is narrower than the square root of the accuracy. The rate of
// convergence is measured outside all that the earlier pass has smeared.
static void estimate_error(Passes *passes, TimePass *pass, double target) {
  const Refinement *refinement = passes->refinement;
  const TimePass *before = &passes->best;
  Estimate *estimate = &passes->estimate;
  const double resolved = sqrt(target) * interval_width(refinement->domain);
  const double smeared =
      fmax(5 * LAYER_TAILS * local_least_width(refinement, before->tolerance), resolved);
  const Peak change = comparison_change(before, pass, &estimate->sizes, resolved);
  passes->records[2].change = pass->fronts.count
                                  ? comparison_change(before, pass, &estimate->sizes, smeared).size
                                  : change.size;
  estimate->x = change.x;
  const double size = estimate->sizes.largest;
  estimate->error = size > 0
                        ? fmax(error_in_common(pass),
                               comparison_shared_error(before, pass, &estimate->sizes, resolved)) /
                              size
                        : 0;
  if (change.size > 0)
    estimate->error += fmax(error_of_last(passes->records),
                            change.size > passes->records[2].change ? change.size : 0);
  estimate->error = fmax(estimate->error, error_by_chance(pass));
  comparison_measure_fronts(before, pass, size, resolved,
                            fmin(fmax(estimate->error, change.size), target));
}

// Takes over the pass as the best one, and returns the accuracy to be reached. A size that is right
// grows less than tenfold from one pass to the next, and is not a thousand times that of the data.
// Nor is it twice the largest that the pass before has met.
static double take_pass(Passes *passes, TimePass *pass, double work) {
  const double growth = 10, absurd = 1e3;
  TimePass *best = &passes->best;
  Record *records = passes->records;
  const Estimate before = passes->estimate;
  const Piecewise u = level_u(&pass->level);
  passes->estimate = size_of(passes->refinement, pass, passes->decayed);
  const double size = passes->estimate.sizes.largest, size_before = before.sizes.largest;
  const double target = refinement_target(passes->refinement, &u, &passes->estimate.sizes);
  const Sizes earlier = pass_largest_sizes(best), now = pass_largest_sizes(pass);
  records[0] = records[1];
  records[1] = records[2];
  records[2] = (Record){pass->tolerance, work, NAN};
  if (best->level.stage)
    estimate_error(passes, pass, target);
  // The size of a solution that has decayed is its largest at any time, and not its last.
  const double comparable = passes->estimate.decayed ? earlier.largest : size_before;
  const bool grows =
      size > (best->level.stage ? fmin(growth * fmax(comparable, 1e-3 * earlier.largest_mean),
                                       2 * earlier.largest)
              : now.data > 0    ? absurd * now.data
                                : INFINITY);
  passes->blown_up = grows ? size
                     : !before.decayed && size_before > absurd * fmax(size, now.largest_mean)
                         ? size_before
                         : 0;
  level_release(&best->level);
  *best = *pass;
  return target;
}

typedef enum { RETRY, KEEP_THE_BEST, GIVE_UP } Remedy;

// A pass that fails is tried with F extended, and then with a far smaller tolerance.
// A shock is soon confirmed, and would take all the work on finer cells.
static Remedy after_failed_pass(Passes *passes, bool met_a_shock) {
  const double acceptable_error = 1e-3;
  if (passes->refinement->error->status != STATUS_MATHEMATICS)
    return GIVE_UP;
  if (passes->refinement->limit)
    return passes->best.level.stage ? KEEP_THE_BEST : GIVE_UP;
  if (!passes->extends && extension_may_help(passes->refinement))
    passes->extends = true;
  else if (passes->run == time_pass_run && ++passes->failures < MOST_FAILURES)
    passes->tolerance /= met_a_shock ? least_ratio : largest_ratio;
  else
    return passes->estimate.error < acceptable_error ? KEEP_THE_BEST : GIVE_UP;
  return RETRY;
}

// The size at the last time that the next pass is to reckon with. A solution that has decayed to
// nothing is still followed for three more digits. In a system, an unknown can swing through 0
// while the others go on and pass their errors to it. So it gets no more digits while it may be
// only that error.
static double size_to_expect(const Passes *passes, size_t k) {
  const double small_share = 0.01, one_digit = 0.1;
  const double size = passes->estimate.sizes.of[k], largest = passes->best.sizes[k].largest_mean;
  if (passes->refinement->system.count == 1)
    return (passes->decayed[k] ? 1e-3 : 1) * size;
  return size < small_share * largest && !(passes->estimate.error < one_digit) ? largest : size;
}

// Steps 1 to 4.
static bool run_passes(Arena *arena, Passes *passes, const Features *in_time) {
  Refinement *refinement = passes->refinement;
  const Estimate *estimate = &passes->estimate;
  while (!refinement->limit) {
    TimePass pass = {
        .tolerance = passes->tolerance, .extends = passes->extends, .in_time = in_time};
    for (size_t k = 0; k < refinement->system.count; k++)
      pass.sizes[k].last = size_to_expect(passes, k);
    const double work = refinement->work;
    if (!recorder_create(arena, refinement->numerics, &pass.recorder, refinement->error) ||
        !passes->run(refinement, &pass)) {
      level_release(&pass.level);
      const Remedy remedy = after_failed_pass(passes, pass.recorder.shock.unknown);
      if (remedy != RETRY)
        return remedy == KEEP_THE_BEST;
      continue;
    }
    passes->failures = 0;
    const double target = take_pass(passes, &pass, refinement->work - work);
    const bool has_two = !isnan(passes->records[2].change),
               has_three = !isnan(passes->records[1].change);
    if ((estimate->error <= target && has_three) || (!isnan(pass.frozen) && has_two))
      break;
    passes->tolerance = next_tolerance(refinement, passes->records, target);
    // A pass that would just miss by the error by chance goes a little further, and saves another.
    const double enough = 0.99 * target * pass.tolerance / error_by_chance(&passes->best);
    if (enough > least_tolerance && passes->tolerance > enough &&
        passes->tolerance < usual_ratio * enough)
      passes->tolerance = enough;
  }
  return true;
}

static bool solve_by(Arena *arena, Refinement *refinement, bool (*run)(Refinement *, TimePass *),
                     const Features *in_time, Solution *solution) {
  __attribute__((cleanup(passes_release)))
  Passes passes = {refinement, run, .records = {{.change = NAN}, {.change = NAN}, {.change = NAN}},
                   .estimate.error = NAN, .tolerance = first_tolerance};
  TRY(run_passes(arena, &passes, in_time) &&
      (passes.best.level.stage || FAIL(refinement->error, "the limit on work is used up")));
  if (passes.blown_up > 0)
    return FAIL(refinement->error,
                "the computed solution blows up near x = %.4g: it reaches %.2g, and no two "
                "tolerances agree on its size",
                indicators_worst(&passes.best.level).x, passes.blown_up);
  return conclude(arena, refinement, &passes.best, passes.estimate, solution);
}

// Sets `solution` if the characteristics give one, and else leaves its error NaN. They are quick
// where they serve at all, so they get only a part of the work.
static bool try_characteristics(Arena *arena, Refinement *refinement, const Features *in_time,
                                Solution *solution) {
  const double budget = refinement->budget, share = 0.4;
  solution->estimate.error = NAN;
  if (!characteristic_pass_applies(refinement))
    return true;
  refinement->budget *= share;
  const bool solved = solve_by(arena, refinement, characteristic_pass_run, in_time, solution);
  refinement->budget = budget;
  refinement->limit = LIMIT_NONE;
  return solved || refinement->error->status == STATUS_MATHEMATICS;
}

bool time_accuracy(Arena *arena, Refinement *refinement, Solution *solution) {
  SCRATCH scratch = {0};
  Features in_time;
  TRY(system_features(&scratch, &refinement->system, FEATURES_IN_TIME, refinement->domain, 0,
                      &in_time, refinement->error) &&
      try_characteristics(arena, refinement, &in_time, solution));
  refinement->incomplete |= in_time.incomplete;
  const Estimate *estimate = &solution->estimate;
  if (!isnan(estimate->error) &&
      estimate->error <= refinement_target(refinement, &solution->u, &estimate->sizes))
    return true;
  // The edge of a contact set gains nothing from a high degree, and oscillates less at a low one.
  if (refinement->numerics->any_degree && system_has_obstacle(&refinement->system))
    refinement->modes = LOW_DEGREE + 1;
  Solution by_scheme;
  if (!solve_by(arena, refinement, time_pass_run, &in_time, &by_scheme))
    return !isnan(estimate->error) && refinement->error->status == STATUS_MATHEMATICS;
  if (isnan(estimate->error) || by_scheme.estimate.error < estimate->error)
    *solution = by_scheme;
  return true;
}
