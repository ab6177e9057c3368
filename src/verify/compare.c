#include "verify/compare.h"

#include "study/common/study.h"
#include "study/measure.h"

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
static bool match_run(Arena *arena, const Studies *studies, bool own_table, const Published *number,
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
                         "this line fits several runs, such as (%s) and (%s); tell them apart by a "
                         "column 'study', 'row' or 'cells', or in a sweep 'swept'",
                         run_name(arena, *run), run_name(arena, other));
      *run = other;
    }
  return !*run || own_table || quantity_check(number->quantity, *run, number->place, error);
}

static const char *explain_missing_row(Arena *arena, const Studies *studies,
                                       const Published *number) {
  const Study *named = !number->study && studies->count == 1 ? studies->list : NULL;
  Names choices = {0};
  FOR_EACH(study, studies->list, studies->count) {
    named = number->study && label_matches(number->study, study->name) ? study : named;
    names_add(arena, &choices, study->name);
  }
  if (!named && number->study)
    return string_format(arena, "the line names study '%s', but the experiment has %s",
                         number->study, names_in_words(arena, &choices));
  choices = (Names){0};
  FOR_EACH(study, named ? named : studies->list, named ? 1 : studies->count)
    FOR_EACH(row, study->rows, study->count)
      names_add_new(arena, &choices, row->label);
  return string_format(arena, "the line names row '%s', but %s has %s",
                       number->row ? number->row : "",
                       named ? string_format(arena, "study '%s'", named->name) : "the experiment",
                       names_in_words(arena, &choices));
}

// The row has the number's labels, so it lacks either the mesh or the swept value.
static const char *explain_missing_column(Arena *arena, const Row *row, const Published *number) {
  bool has_it = false;
  FOR_EACH(run, row->runs, row->count)
    has_it |= has_mesh(number, run, FIT_ROUNDED_H);
  const bool by_value = has_it || (!number->count && !number->h_text);
  Names choices = {0};
  FOR_EACH(run, row->runs, row->count)
    if (by_value        ? run->value || run_external(run)
        : number->count ? run->computation->mesh.cells > 0
                        : run_width(run) > 0)
      names_add_new(arena, &choices,
                    by_value        ? run_column(arena, run)
                    : number->count ? string_format(arena, "%zu", run->computation->mesh.cells)
                                    : string_format(arena, "%g", run_width(run)));
  const char *named =
      by_value ? string_format(arena, "the value %s", number->value ? number->value : "of no sweep")
      : number->count ? string_format(arena, "%zu cells", number->count)
                      : string_format(arena, "h = %s", number->h_text);
  return string_format(arena, "the line names %s, but row %s of study '%s' has %s", named,
                       row->label, row->runs->study->name,
                       choices.count ? names_in_words(arena, &choices)
                       : by_value    ? "no sweep"
                                     : "no such mesh");
}

const char *compare_explain_missing_run(Arena *arena, const Studies *studies,
                                        const Published *number) {
  SCRATCH scratch = {0};
  const Row *row = NULL;
  for (size_t i = 0; i < studies->run_count && !row; i++)
    row = has_labels(number, studies->runs[i]) ? studies->runs[i]->row : NULL;
  return string_format(arena, "%s",
                       row ? explain_missing_column(&scratch, row, number)
                           : explain_missing_row(&scratch, studies, number));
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
    TRY(match_run(arena, studies, experiment->pool.audit_only, &publication->numbers[i],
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
