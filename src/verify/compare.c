#include "verify/compare.h"

#include "study/measure.h"
#include "study/study.h"

#include <math.h>

// How loosely a number is matched to a run. A looser fit is tried only if the stricter ones find no
// run.
typedef enum { FIT_EXACTLY, FIT_ROUNDED_H, FIT_WITHOUT_BLOCK, FITS } Fit;

// A spreadsheet rewrites 1 as 1.0 and 0.10 as 0.1, so labels that are numbers compare as numbers.
static bool label_matches(const char *published, const char *name) {
  SCRATCH scratch = {0};
  Printed a, b;
  return !published || (name && (string_is_any_case(published, name) ||
                                 (printed_parse(&scratch, published, &a) &&
                                  printed_parse(&scratch, name, &b) && a.value == b.value)));
}

static bool has_mesh(const Published *number, const Run *run, Fit fit) {
  const double slack =
      fit >= FIT_ROUNDED_H ? fmax(0.501 * number->h_unit, 1e-9 * number->h) : 1e-9 * number->h;
  if (number->count && (number->counted != COUNTS_UNKNOWNS || run_external(run)) &&
      run->computation->mesh.cells)
    return number->count == run->computation->mesh.cells;
  if (number->h_text)
    return fabs(run_width(run) - number->h) <= slack;
  // A point value is not tied to a mesh, and is compared with the finest.
  return !number->count && (number->quantity.kind != QUANTITY_POINT || run->value ||
                            run == &run->row->runs[run->row->count - 1]);
}

static bool has_value(const Published *number, const Run *run) {
  SCRATCH scratch = {0};
  const char *value = run_external(run) ? run_external(run)->first->value : run->value;
  Scope constants = {.graph = number->swept == SWEEPS_STEP && run->value
                                  ? graph_create(&scratch, &(Error){0})
                                  : NULL};
  double step = NAN;
  if (constants.graph &&
      scope_number(&constants, &(Source){.text = number->value}, "dt", &step, &(Error){0}))
    return run->study->refines_time ? fabs(step - run->parameter) <= 1e-9 * step : true;
  return (number->swept == SWEEPS_STEP && !value) || label_matches(number->value, value);
}

static bool has_labels(const Published *number, const Run *run) {
  const Published *own = run_external(run) ? run_external(run)->first : NULL;
  if (own && (number->study || number->row) && published_same_series(own, number))
    return true;
  return label_matches(number->study, run->study->name) &&
         (label_matches(number->row, run->row->label) ||
          (label_degree(number->row) && label_matches(label_degree(number->row), run->row->label)));
}

// Finds the run that a published number is about, or NULL. `own_table` is true in an audit, where
// the runs come from the published table itself.
static bool match_run(const Studies *studies, bool own_table, const Published *number,
                      const Run **run, Error *error) {
  *run = NULL;
  for (Fit fit = 0; fit < FITS && !*run; fit++)
    for (size_t i = 0; i < studies->run_count; i++) {
      const Run *other = studies->runs[i];
      // In a file of release 1.0, an empty label stood for any.
      Published bare = *number;
      bare.study = number->inherits_study ? NULL : number->study;
      bare.row = number->inherits_row ? NULL : number->row;
      const bool labelled = has_labels(fit == FIT_WITHOUT_BLOCK ? &bare : number, other);
      if (own_table ? !published_same_series(run_external(other)->first, number) ||
                          !published_same_mesh(run_external(other)->first, number)
                    : !labelled || !has_mesh(number, other, fit) || !has_value(number, other))
        continue;
      if (*run)
        return REJECT_AT(error, number->place,
                         "this line fits several runs; give its 'study', 'row' and 'cells', and in "
                         "a sweep 'swept'");
      *run = other;
    }
  return !*run || own_table || quantity_check(number->quantity, *run, number->place, error);
}

// The published error that a published order starts from: the last one before it in its row.
static const Comparison *error_before(const Verification *verification, const Run *run,
                                      Quantity error) {
  for (run = run_before(run); run; run = run_before(run)) {
    const Comparison *comparison = verification_find(verification, run, error);
    if (comparison)
      return comparison;
  }
  return NULL;
}

// The relative uncertainty of a mesh width that is printed with two or more digits, and so may be
// rounded. It is 0 if the step comes from a count of cells.
static double step_uncertainty(const Comparison *error) {
  const Published *number = error->published;
  const External *external = run_external(error->run);
  return external && external->step == number->h && number->h > 10 * number->h_unit
             ? number->h_unit / 2 / number->h
             : 0;
}

static void audit(Comparison *order, const Comparison *coarse, const Comparison *fine) {
  if (!coarse || !fine)
    return;
  const double refinement = log(order_step(coarse->run) / order_step(fine->run));
  const double halvings = refinement / log(2);
  const double uncertainty = fabs(halvings - round(halvings)) < 1e-9
                                 ? 0
                                 : step_uncertainty(coarse) + step_uncertainty(fine);
  order->audited =
      (PrintedOrder){order->published, coarse->published, fine->published, refinement, uncertainty};
  order->audit = audit_order(&order->audited);
}

static bool explains(const Explanation *explanation, const Comparison *comparison) {
  const Quantity quantity = comparison->published->quantity;
  return subject_covers(&explanation->subject, comparison->run, quantity) &&
         (!explanation->round_off || error_is_round_off(comparison->run, quantity.name)) &&
         (!explanation->has_ours || interval_contains(explanation->ours, comparison->ours)) &&
         (!explanation->has_gap ||
          interval_contains(explanation->gap,
                            comparison->published->printed.value - comparison->ours));
}

static void judge(const Verification *verification, Comparison *comparison) {
  const Quantity quantity = comparison->published->quantity;
  comparison->ours = run_quantity(comparison->run, quantity);
  if (quantity.kind == QUANTITY_ORDER) {
    const Quantity error = quantity_error(quantity.name);
    const Comparison *coarse = error_before(verification, comparison->run, error);
    audit(comparison, coarse, verification_find(verification, comparison->run, error));
    comparison->ours =
        coarse ? order_between(coarse->run, comparison->run, error.name) : comparison->ours;
  }
  const double units = fabs(comparison->ours - comparison->published->printed.value) /
                       comparison->published->printed.unit;
  comparison->verdict = units <= 0.5 ? VERDICT_MATCHES
                        : units <= 1 ? VERDICT_WITHIN
                                     : VERDICT_DIFFERS;
  const Experiment *experiment = verification->experiment;
  if (experiment->pool.audit_only) // An audit has no computed numbers to differ from.
    comparison->verdict = VERDICT_MATCHES;
  for (size_t i = 0; i < experiment->explanation_count && comparison->verdict == VERDICT_DIFFERS;
       i++)
    if (explains(&experiment->explanations[i], comparison)) {
      comparison->verdict = VERDICT_EXPLAINED;
      comparison->explanation = &experiment->explanations[i];
    }
}

bool compare_published(Arena *arena, const Experiment *experiment, const Studies *studies,
                       Verification *verification, Error *error) {
  const Publication *publication = &experiment->publication;
  *verification = (Verification){.experiment = experiment,
                                 .comparisons = NEW(arena, Comparison, publication->count)};
  TRY(arena_ok(arena, error));
  for (size_t i = 0; i < publication->count; i++) {
    verification->comparisons[i] = (Comparison){
        .published = &publication->numbers[i], .ours = NAN, .verdict = VERDICT_DIFFERS};
    TRY(match_run(studies, experiment->pool.audit_only, &publication->numbers[i],
                  &verification->comparisons[i].run, error));
  }
  FOR_EACH(comparison, verification->comparisons, publication->count) {
    const QuantityKind kind = comparison->published->quantity.kind;
    if (comparison->run)
      judge(verification, comparison);
    const Sort sort = kind == QUANTITY_ERROR   ? SORT_ERROR
                      : kind == QUANTITY_ORDER ? SORT_ORDER
                                               : SORT_VALUE;
    verification->tally.count[sort][comparison->verdict] += !experiment->pool.audit_only;
    verification->tally.audits[comparison->audit]++;
  }
  return true;
}
