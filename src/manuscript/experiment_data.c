#include "manuscript/experiment_data.h"

#include "formula/typeset.h"
#include "manuscript/figure/figure.h"
#include "manuscript/problem/display.h"
#include "manuscript/problem/settings_placement.h"
#include "manuscript/text/dictionary.h"
#include "manuscript/text/labels.h"
#include "manuscript/text/latex.h"
#include "manuscript/text/names.h"
#include "manuscript/text/numbers.h"
#include "manuscript/verdicts/notes.h"
#include "manuscript/verdicts/tallies.h"
#include "study/measure.h"

#include <math.h>

// LaTeX matches other spellings by their ASCII letters and digits, so any other name must be exact.
static void put_word(Text *out, const char *name) {
  const char *word = quantity_word(out->arena, name);
  if (!word[strspn(word, "abcdefghijklmnopqrstuvwxyz0123456789")])
    dictionary_put(out, "word", word);
}

static void add_quantity(Text *out, const Verification *verification, const Run *run,
                         Quantity quantity) {
  Arena *arena = out->arena;
  const Comparison *comparison = verification_find(verification, run, quantity);
  const double value = run_quantity(run, quantity);
  if (isnan(value) && !comparison)
    return;
  static const char *const forms[] = {
      [FORM_POWER] = "error", [FORM_COUNT] = "count", [FORM_PLAIN] = "value"};
  const bool is_point = quantity.kind == QUANTITY_POINT;
  dictionary_open_named(out, quantity_text(arena, quantity));
  put_word(out, is_point ? quantity.name : quantity_text(arena, quantity));
  dictionary_put_number(out, "number", is_point ? quantity.x : NAN);
  dictionary_put_number(out, "time", quantity.timed ? quantity.t : NAN);
  dictionary_put(out, "form", forms[number_form(run, quantity)]);
  dictionary_put_number(out, "value", value);
  if (!isnan(value))
    dictionary_put(out, "result", number_latex(arena, run, quantity, value, comparison));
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
    if (row_finest(row))
      dictionary_put(out, FINEST, latex_hex(out->arena, run_column(out->arena, row_finest(row))));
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

// Only an error has the key of an order.
static void add_choices(Text *out, const char *key, const Study *study, const Quantities *choices) {
  Arena *arena = out->arena;
  dictionary_open(out, key);
  FOR_EACH(quantity, choices->items, choices->count) {
    dictionary_open_named(out, quantity->name);
    put_word(out, quantity->name);
    dictionary_put(out, "label", label_quantity(arena, study, quantity->name));
    if (quantity->kind == QUANTITY_ERROR)
      dictionary_put(out, "order",
                     latex_hex(arena, quantity_text(arena, quantity_order(quantity->name))));
    dictionary_close(out);
  }
  dictionary_close(out);
}

static void add_taken_symbols(Text *out, const Pool *pool) {
  Names all = {0};
  dictionary_open(out, "symbols");
  for (size_t i = 0; i < pool->problem_count; i++) {
    const Names taken = notation_taken(out->arena, pool->problems[i]);
    FOR_EACH(symbol, taken.names, taken.count)
      if (names_add_new(out->arena, &all, *symbol))
        text_printf(out, "{%s}", *symbol);
  }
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
  add_choices(out, "norms", study, &study->quantities);
  add_choices(out, "shown", study, &study->shown);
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
  add_taken_symbols(out, &experiment->pool);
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
