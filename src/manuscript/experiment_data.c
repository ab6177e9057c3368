#include "manuscript/experiment_data.h"

#include "formula/typeset.h"
#include "manuscript/figure/figure.h"
#include "manuscript/problem/display.h"
#include "manuscript/problem/settings_placement.h"
#include "manuscript/text/dictionary.h"
#include "manuscript/text/labels.h"
#include "manuscript/text/names.h"
#include "manuscript/text/numbers.h"
#include "manuscript/verdicts/notes.h"
#include "manuscript/verdicts/tallies.h"
#include "study/measure.h"

#include <math.h>

static void add_quantity(Text *out, const Verification *verification, const Run *run,
                         Quantity quantity) {
  Arena *arena = out->arena;
  const Comparison *comparison = verification_find(verification, run, quantity);
  const double value = run_quantity(run, quantity);
  if (isnan(value) && !comparison)
    return;
  dictionary_open_named(out, quantity.name);
  dictionary_put(out, "word", quantity_word(arena, quantity_names[quantity.kind]));
  dictionary_put_number(out, "number", quantity.kind >= QUANTITY_U ? quantity.x : NAN);
  dictionary_put_number(out, "time", quantity.timed ? quantity.t : NAN);
  dictionary_put(out, "form",
                 number_has_power_of_ten(quantity.kind) ? "error"
                 : quantity.kind == QUANTITY_STEPS      ? "count"
                                                        : "value");
  dictionary_put_number(out, "value", value);
  if (!isnan(value))
    dictionary_put(out, "result", number_latex(arena, quantity.kind, value, comparison));
  if (comparison) {
    dictionary_put(out, "published", printed_latex(arena, &comparison->published->printed));
    dictionary_put(out, "verdict", verdict_names[comparison->verdict]);
    dictionary_put(out, "mark", note_mark(arena, verification, comparison));
  }
  dictionary_close(out);
}

// So that 0.001 finds the column that was typed as 1e-3.
static double column_number(const Run *run) {
  if (run_external(run) && !run->computation->mesh.cells)
    return run_external(run)->step;
  return run->value          ? run->parameter
         : run_accuracy(run) ? run->computation->numerics.accuracy
                             : (double)run->computation->mesh.cells;
}

static void add_run(Text *out, const Verification *verification, const Run *run) {
  const Quantities quantities = quotable_quantities(out->arena, verification, run);
  dictionary_open_named(out, run_column(out->arena, run));
  dictionary_put_number(out, "number", column_number(run));
  if (computation_adapts(run->computation))
    dictionary_put_count(out, "chosen", run->computation->mesh.cells);
  if (run->reference)
    dictionary_put(out, "estimated", "true");
  dictionary_open(out, "quantities");
  for (size_t q = 0; q < quantities.count; q++)
    add_quantity(out, verification, run, quantities.items[q]);
  dictionary_close(out);
  dictionary_close(out);
}

static void add_rows(Text *out, const Verification *verification, const Study *study) {
  dictionary_open(out, "rows");
  FOR_EACH(row, study->rows, study->count) {
    dictionary_open_named(out, row->label);
    dictionary_put(out, "label", label_row(out->arena, row));
    dictionary_open(out, "weights");
    settings_write_weights(out, &verification->experiment->studies, row);
    dictionary_close(out);
    dictionary_open(out, "runs");
    for (size_t i = 0; i < row->count; i++)
      add_run(out, verification, &row->runs[i]);
    dictionary_close(out);
    dictionary_close(out);
  }
  dictionary_close(out);
}

static void add_columns(Text *out, const Study *study) {
  Arena *arena = out->arena;
  const Columns columns = columns_of(arena, study);
  const char *heading = columns.count ? label_heading(arena, columns.runs[0]) : "";
  bool alike = true;
  for (size_t c = 0; c < columns.count; c++)
    alike &= string_is(label_heading(arena, columns.runs[c]), heading);
  dictionary_put(out, "orders", columns.have_orders ? "true" : "false");
  dictionary_put(out, "heading", alike ? heading : "");
  dictionary_open(out, "columns");
  for (size_t c = 0; c < columns.count; c++) {
    const Run *run = columns.runs[c];
    dictionary_open_named(out, run_column(arena, run));
    dictionary_put_number(out, "number", column_number(run));
    dictionary_put(out, "label", label_column(arena, run));
    dictionary_put(out, "entry", (alike ? label_entry : label_column)(arena, run));
    dictionary_close(out);
  }
  dictionary_close(out);
}

static void add_norm(Text *out, Norm norm) {
  dictionary_open_named(out, quantity_names[norm]);
  dictionary_put(out, "word", quantity_names[norm]);
  dictionary_put(out, "label", label_norm((QuantityKind)norm));
  dictionary_close(out);
}

static void add_norms(Text *out, const Study *study) {
  dictionary_open(out, "norms");
  for (Norm norm = 0; norm < NORMS; norm++)
    add_norm(out, norm);
  dictionary_close(out);
  dictionary_open(out, "shown");
  for (size_t n = 0; n < study->norm_count; n++)
    add_norm(out, study->norms[n]);
  dictionary_close(out);
}

static void add_study(Text *out, const Verification *verification, const Study *study,
                      const Figure *figure) {
  Arena *arena = out->arena;
  const Experiment *experiment = verification->experiment;
  dictionary_open_named(out, study->name);
  dictionary_put(out, "title", study_heading(arena, experiment, study));
  dictionary_put(out, "settings", settings_phrase(arena, &experiment->studies, study, true));
  dictionary_put(out, "shared", settings_phrase(arena, &experiment->studies, study, false));
  dictionary_put(out, "origin", study_origin(arena, experiment, study));
  add_columns(out, study);
  add_norms(out, study);
  add_rows(out, verification, study);
  dictionary_open(out, "notes");
  notes_write(out, verification, study, NOTE_REASONS);
  dictionary_close(out);
  dictionary_open(out, "bounds");
  notes_write(out, verification, study, NOTE_BOUNDS);
  dictionary_close(out);
  dictionary_open(out, "figure");
  figure_data_write(out, figure, study_file(arena, experiment, study, "-panels.pdf"));
  dictionary_close(out);
  dictionary_close(out);
}

void experiment_data_write(Text *out, const Verification *verification, const Figure figures[]) {
  const Experiment *experiment = verification->experiment;
  dictionary_put(out, "title", experiment_heading(out->arena, experiment));
  dictionary_open(out, "outcome");
  outcome_write(out, verification);
  dictionary_close(out);
  display_write(out, &experiment->studies);
  dictionary_open(out, "claims");
  for (size_t i = 0; i < experiment->claim_count; i++) {
    dictionary_open_named(out, experiment->claims[i].name);
    dictionary_put(out, "claim", quotable_claim(out->arena, &experiment->claims[i]));
    if (experiment->claims[i].centre)
      dictionary_put(out, "centre", typeset_text(out->arena, experiment->claims[i].centre));
    dictionary_put(out, "holds", verification->claims_hold[i] ? "true" : "false");
    dictionary_close(out);
  }
  dictionary_close(out);
  dictionary_open(out, "studies");
  for (size_t s = 0; s < experiment->studies.count; s++)
    add_study(out, verification, &experiment->studies.list[s], &figures[s]);
  dictionary_close(out);
  text_add(out, "\n");
}
