#include "cli/common/verdicts.h"

#include "base/csv.h"
#include "cli/common/console.h"
#include "driver/execute.h"
#include "published/review.h"
#include "verify/verify.h"

#include <math.h>

static void add_tally(Text *out, const char *name, const Tally *tally) {
  static const char *const words[VERDICTS] = {"match", "within one unit", "explained", "DIFFER"};
  text_printf(out, "%-16s", name);
  const char *separator = " ";
  for (Sort sort = 0; sort < SORTS; sort++) {
    if (!tally_total(tally, sort))
      continue;
    text_printf(out, "%s%zu %s: %zu match", separator, tally_total(tally, sort), sort_names[sort],
                tally->count[sort][0]);
    for (Verdict verdict = VERDICT_WITHIN; verdict < VERDICTS; verdict++)
      if (tally->count[sort][verdict])
        text_printf(out, ", %zu %s", tally->count[sort][verdict], words[verdict]);
    separator = "; ";
  }
  const size_t audited = tally->audits[AUDIT_FOLLOWS] + tally->audits[AUDIT_DOES_NOT_FOLLOW];
  if (*separator == ' ' && audited) {
    text_printf(out, " audited only: %zu of %zu orders follow from their errors",
                tally->audits[AUDIT_FOLLOWS], audited);
    separator = "; ";
  }
  if (tally->claims)
    text_printf(out, "%s%zu of %zu claims hold", separator, tally->claims_held, tally->claims);
  else if (*separator == ' ')
    text_add(out, " unverified: no published numbers to compare, and no claims");
  text_add(out, "\n");
}

static void add_csv(Text *out, const Verification *verification) {
  FOR_EACH(comparison, verification->comparisons, verification->experiment->publication.count) {
    const Published *number = comparison->published;
    const Run *run = comparison->run;
    csv_add_text_field(out, verification->experiment->name);
    csv_add_text_field(out, run ? run->study->name : number->study);
    csv_add_text_field(out, run ? run->row->label : number->row);
    const bool audits = verification->experiment->pool.audit_only;
    text_printf(out, "%zu,", run ? run->computation->mesh.cells : number->count);
    csv_add_text_field(out, run && !run_external(run)              ? run->value
                            : run && !run->computation->mesh.cells ? run_external(run)->name
                                                                   : number->value);
    // If a heading such as "pressure" names the row, the column for the norm says l2.
    // Scripts that were written for release 1.2 expect that.
    Quantity quantity = number->quantity;
    quantity.name = number->has_own_row ? norm_names[NORM_L2] : quantity.name;
    csv_add_text_field(out, quantity_text(out->arena, quantity));
    csv_add_text_field(out, number->printed.digits);
    csv_add_number_field(out, audits && number->quantity.kind != QUANTITY_ORDER ? NAN
                                                                                : comparison->ours);
    csv_add_text_field(out, audits ? "unverified" : verdict_names[comparison->verdict]);
    csv_add_text_field(out, audit_names[comparison->audit]);
    csv_add_text_field(out, comparison->explanation ? comparison->explanation->reason
                            : run                   ? run->failure
                                                    : "there is no such run");
    csv_end_record(out);
  }
}

enum { FAILURES_SHOWN = 10 };

bool verify_experiment(Arena *arena, Experiment *experiment, const Store *store,
                       Verification *verification, Error *error) {
  Console console = console_open();
  TRY(execute_runs(experiment, &experiment->studies, store, &console.reporter, error));
  for (size_t i = 0; i < experiment->variant_count; i++)
    TRY(execute_runs(experiment, &experiment->variants[i].studies, store, &console.reporter,
                     error));
  return verification_create(arena, experiment, verification, error);
}

static void print_remarks(Arena *arena, const Verification *verification) {
  Names doubts = {0};
  orders_review(arena, &verification->experiment->publication, &doubts);
  console_warnings(&doubts);
  Console console = console_open();
  execute_report_tolerance(verification->experiment, &verification->experiment->studies,
                           &console.reporter);
  const Names *failures = &verification->failures;
  for (size_t i = 0; i < verification->notes.count; i++)
    console_message("note: %s", verification->notes.names[i]);
  for (size_t i = 0; i < failures->count && i < FAILURES_SHOWN; i++)
    console_message("error: %s", failures->names[i]);
  if (failures->count > FAILURES_SHOWN)
    console_message("error: %s: and %zu more; 'ldg verify --csv' gives every number",
                    verification->experiment->file, failures->count - FAILURES_SHOWN);
}

static void summarise(Text *out, const Verification verifications[], size_t count) {
  Tally sum = {0};
  FOR_EACH(verification, verifications, count) {
    add_tally(out, verification->experiment->name, &verification->tally);
    if (verification->failures.count)
      text_printf(out, "%-12s FAILED\n", "");
    tally_add(&sum, &verification->tally);
  }
  if (count > 1)
    add_tally(out, "in all", &sum);
  const size_t audited = sum.audits[AUDIT_FOLLOWS] + sum.audits[AUDIT_DOES_NOT_FOLLOW];
  if (audited && (count > 1 || !verifications->experiment->pool.audit_only))
    text_printf(out, "%zu of %zu printed orders follow from their printed errors\n",
                sum.audits[AUDIT_FOLLOWS], audited);
}

bool verify_conclude(Text *out, const Verification verifications[], size_t count, bool csv,
                     Error *error) {
  size_t failed = 0;
  if (csv)
    text_add(out,
             "experiment,study,row,cells,swept,quantity,published,computed,verdict,audit,reason\n");
  else
    summarise(out, verifications, count);
  for (size_t i = 0; i < count; i++) {
    if (csv)
      add_csv(out, &verifications[i]);
    if (csv && !verifications[i].experiment->publication.count && !verifications[i].tally.claims)
      console_message("note: %s: unverified: no published numbers",
                      verifications[i].experiment->file);
    print_remarks(out->arena, &verifications[i]);
    failed += verifications[i].failures.count > 0;
  }
  return !failed || FAIL(error, "verification failed in %zu of %zu experiments", failed, count);
}
