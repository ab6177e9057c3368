#include "verify/verify.h"

#include "problem/check/check.h"
#include "study/measure.h"
#include "verify/compare.h"

#include <math.h>

// Adds a message with its place to the verification's `failures` or `notes`.
#define SAY(list, place, ...) say(arena, list, place, string_format(arena, __VA_ARGS__))
static void say(Arena *arena, Names *list, Place place, const char *message) {
  const char *line = place.line ? string_format(arena, ":%zu", place.line) : "";
  names_add(arena, list, string_format(arena, "%s%s: %s", place.file, line, message));
}

static const char *shown(Arena *arena, double value) {
  return isnan(value) ? "undefined" : string_format(arena, "%.10g", value);
}

static const char *broken_bound(Arena *arena, const Experiment *experiment,
                                const Comparison *comparison) {
  for (size_t i = 0; i < experiment->explanation_count; i++) {
    const Subject *subject = &experiment->explanations[i].subject;
    if (subject_covers(subject, comparison->run, comparison->published->quantity))
      return string_format(arena, ", outside the bound of the explanation on line %zu",
                           subject->place.line);
  }
  return "";
}

static void check_audits(Arena *arena, Verification *verification) {
  const Experiment *experiment = verification->experiment;
  PrintedOrders orders = {0};
  FOR_EACH(comparison, verification->comparisons, experiment->publication.count)
    if (comparison->audit != AUDIT_NONE)
      (void)PUSH(arena, orders.items, orders.count, comparison->audited);
  FOR_EACH(comparison, verification->comparisons, experiment->publication.count) {
    if (comparison->audit != AUDIT_DOES_NOT_FOLLOW)
      continue;
    const char *cause = audit_explain(arena, &orders, &comparison->audited).words;
    SAY(experiment->pool.audit_only ? &verification->failures : &verification->notes,
        comparison->published->place,
        "the printed order %s does not follow from the printed errors%s%s%s",
        comparison->published->printed.digits,
        experiment->pool.audit_only
            ? string_format(arena, ", which give %.2f (%s)", comparison->ours,
                            run_name(arena, comparison->run))
            : "",
        cause ? "; " : "", cause ? cause : "");
  }
}

static void check_comparisons(Arena *arena, Verification *verification) {
  const Experiment *experiment = verification->experiment;
  FOR_EACH(comparison, verification->comparisons, experiment->publication.count) {
    const Published *number = comparison->published;
    if (!comparison->run && !experiment->pool.audit_only)
      SAY(&verification->failures, number->place, "the experiment has no run for this number: %s",
          compare_explain_missing_run(arena, &experiment->studies, number));
    else if (comparison->run && comparison->verdict == VERDICT_DIFFERS && !comparison->run->failure)
      SAY(&verification->failures, number->place, "%s differs (%s): published %s, computed %s%s",
          quantity_text(arena, number->quantity), run_name(arena, comparison->run),
          number->printed.digits, shown(arena, comparison->ours),
          broken_bound(arena, experiment, comparison));
  }
  if (experiment->published_count && experiment->published_count != experiment->publication.count)
    SAY(&verification->failures, experiment->top.of[KEY_PUBLISHED]->key_place,
        "published.csv should have %zu numbers, and has %zu; look for a lost or added line, or "
        "correct 'count'",
        experiment->published_count, experiment->publication.count);
}

static void check_explanations(Arena *arena, Verification *verification) {
  const Experiment *experiment = verification->experiment;
  FOR_EACH(explanation, experiment->explanations, experiment->explanation_count) {
    bool needed = false;
    FOR_EACH(comparison, verification->comparisons, experiment->publication.count)
      needed |=
          comparison->explanation == explanation ||
          (comparison->verdict == VERDICT_DIFFERS && comparison->run &&
           subject_covers(&explanation->subject, comparison->run, comparison->published->quantity));
    if (!needed)
      say(arena, &verification->notes, explanation->subject.place,
          "this explanation is no longer needed; remove it, because none of its published numbers "
          "differs");
  }
}

// A clause that says why the run has no such number; empty if that is not known.
static const char *why_undefined(const Run *run, Quantity quantity) {
  const Run *before = quantity.kind == QUANTITY_ORDER ? run_before(run) : NULL;
  if (run->failure || (before && before->failure))
    return run->failure ? "; that run failed" : "; the run before it failed";
  if (before &&
      (error_is_round_off(run, quantity.name) || error_is_round_off(before, quantity.name)))
    return "; an error that is only round-off has no order, so claim a bound on the error itself";
  if (before && !row_has_orders(run->row))
    return "; only a row that refines the mesh or the time step has orders";
  return run_external(run) ? "; the data file lacks a number that it needs, or gives 0 or nan" : "";
}

// NULL if the claim holds.
static const char *counterexample(Arena *arena, const Studies *studies, const Claim *claim) {
  const Subject *subject = &claim->subject;
  const char *none = "it is about no number, because the first run of a row has no order; name a "
                     "finer mesh under 'cells'";
  for (size_t i = 0; i < studies->run_count; i++)
    for (size_t q = 0; q < subject->count; q++) {
      if (!subject_covers(subject, studies->runs[i], subject->quantities[q]))
        continue;
      const double value = run_quantity(studies->runs[i], subject->quantities[q]);
      if (!interval_contains(claim->bounds, value))
        return string_format(arena, "%s is %s (%s), not in [%.10g, %.10g]%s",
                             quantity_text(arena, subject->quantities[q]), shown(arena, value),
                             run_name(arena, studies->runs[i]), claim->bounds.lo, claim->bounds.hi,
                             isnan(value) ? why_undefined(studies->runs[i], subject->quantities[q])
                                          : "");
      none = NULL;
    }
  return none;
}

static void check_claims(Arena *arena, Verification *verification) {
  const Experiment *experiment = verification->experiment;
  verification->tally.claims = experiment->claim_count;
  verification->claims_hold = NEW(arena, bool, experiment->claim_count);
  for (size_t i = 0; verification->claims_hold && i < experiment->claim_count; i++) {
    const Claim *claim = &experiment->claims[i];
    const char *why = counterexample(arena, &experiment->studies, claim);
    verification->claims_hold[i] = !why;
    verification->tally.claims_held += !why;
    if (why)
      SAY(&verification->failures, claim->subject.place, "the claim '%s' is false: %s", claim->name,
          why);
  }
}

static bool is_met(Arena *arena, const Expectation *expectation, const Run *run, bool *met,
                   Error *error) {
  const char *warnings[] = {run->computation->solution.warning,
                            run->reference ? run->reference->solution.warning : NULL};
  for (size_t i = 0; i < COUNT(warnings); i++)
    *met |= warnings[i] && expectation_covers(expectation, run, warnings[i]);
  Findings findings = {0};
  TRY(*met || run_external(run) || !selector_picks(&expectation->runs, run) ||
      check_problem(arena, run->computation->problem, &findings, error));
  for (size_t i = 0; i < findings.count; i++)
    *met |= findings.findings[i].severity == FINDING_WARNING &&
            expectation_covers(expectation, run, findings.findings[i].message);
  return true;
}

static bool check_expectations(Arena *arena, Verification *verification, Error *error) {
  const Experiment *experiment = verification->experiment;
  for (size_t n = 0; n < experiment->expectation_count; n++) {
    bool met = false;
    for (size_t v = 0; v <= experiment->variant_count; v++) {
      const Studies *studies = v ? &experiment->variants[v - 1].studies : &experiment->studies;
      for (size_t i = 0; i < studies->run_count && !met; i++)
        TRY(is_met(arena, &experiment->expectations[n], studies->runs[i], &met, error));
    }
    if (!met)
      say(arena, &verification->notes, experiment->expectations[n].place,
          string_format(arena,
                        "this warning is not given: no run warns with the words '%s'; remove it "
                        "from 'expected_warnings'",
                        experiment->expectations[n].words));
  }
  return true;
}

static bool find_failures(Arena *arena, Verification *verification, Error *error) {
  const Experiment *experiment = verification->experiment;
  for (size_t i = 0; i < experiment->studies.run_count; i++) {
    const Run *run = experiment->studies.runs[i];
    if (run->failure)
      SAY(&verification->failures, (Place){.file = experiment->file}, "%s: %s",
          run_name(arena, run), run->failure);
  }
  check_comparisons(arena, verification);
  check_audits(arena, verification);
  check_explanations(arena, verification);
  check_claims(arena, verification);
  TRY(check_expectations(arena, verification, error));
  FOR_EACH(misprint, experiment->misprints, experiment->misprint_count) {
    Findings findings;
    TRY(check_problem(arena, misprint->problem, &findings, error));
    if (findings_pass(&findings))
      SAY(&verification->failures, misprint->changes.source.place,
          "'%s' is no misprint: 'exact' passes the check with it, so the exact solution satisfies "
          "the problem as printed; correct the entry, or remove it from 'misprints'",
          misprint->name);
  }
  return arena_ok(arena, error);
}

bool verification_create(Arena *arena, const Experiment *experiment, Verification *verification,
                         Error *error) {
  TRY(compare_published(arena, experiment, &experiment->studies, verification, error));
  verification->variants = NEW(arena, Tally, experiment->variant_count);
  TRY(arena_ok(arena, error));
  for (size_t i = 0; i < experiment->variant_count; i++) {
    Verification variant;
    TRY(compare_published(arena, experiment, &experiment->variants[i].studies, &variant, error));
    verification->variants[i] = variant.tally;
  }
  return find_failures(arena, verification, error);
}
