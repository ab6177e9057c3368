// Reads bytes as a formula, as experiment.yaml, as each kind of CSV file and as LaTeX. `make fuzz`
// drives this with libFuzzer, and the unit tests replay tests/fuzz/corpus through it.
#include "readers.h"

#include "base/unicode.h"
#include "experiment/experiment.h"
#include "formula/typeset.h"
#include "manuscript/problem/display.h"
#include "manuscript/problem/settings_placement.h"
#include "manuscript/text/latex.h"
#include "problem/table_file.h"
#include "published/csv.h"
#include "published/layout.h"
#include "tabular/latex/tables.h"

#include <gsl/gsl_errno.h>

static bool read_formula(Scope *scope, const char *text, Error *error) {
  Formula formula;
  TRY(scope_formula(scope, &(Source){text, {"formula", 1, 1}, NULL}, ~(Variables)0, "F", &formula,
                    error));
  jet_of(scope->graph, formula.node);
  return *typeset_formula(scope->graph->arena, formula.syntax);
}

static bool read_experiment(Arena *arena, const char *text, Error *error) {
  const Experiment *experiment =
      experiment_parse(arena, "experiment", text, (List){0}, NULL, error);
  TRY(experiment);
  Text out = {.arena = arena};
  display_write(&out, &experiment->studies);
  settings_phrase(arena, &experiment->studies, experiment->studies.list, true);
  return true;
}

static bool read_publication(Scope *scope, Use use, const char *text, Error *error) {
  Publication publication;
  Names warnings = {0};
  Text out = {.arena = scope->graph->arena};
  TRY(publication_parse(&(TableReading){scope, use, &warnings, error, NULL, NULL}, "published",
                        text, &publication));
  publication_write(&out, &publication);
  return publication_check_counts(&publication, 0, error);
}

static bool read_latex(Scope *scope, const char *text, Error *error) {
  PrintedTables tables;
  Publication publication;
  Names warnings = {0};
  TRY(latex_tables_find(scope->graph->arena, "latex", text, &tables, error));
  for (size_t i = 0; i < tables.count; i++)
    TRY(layout_read(&(TableReading){scope, USE_IMPORT, &warnings, error, NULL, NULL},
                    &tables.items[i], &publication));
  return true;
}

static bool names(const Error *error, const char *file) {
  return string_starts(error->message, file);
}

bool readers_behave(const char *bytes, size_t length) {
  SCRATCH arena = {0};
  Text raw = {.arena = &arena};
  Error errors[1] = {0};
  text_append(&raw, bytes, length);
  const char *text = unicode_decode(&arena, "input", &raw, &errors[0]);
  if (!text)
    return string_starts(errors[0].message, "input:");
  latex_text(&arena, text);
  Scope scope = {.graph = graph_create(&arena, &errors[0])};
  Table table = {.name = "k", .file = "table"};
  Error *error = errors;
  return scope.graph && (read_formula(&scope, text, error) || names(error, "formula:")) &&
         (read_experiment(&arena, text, error) || names(error, "experiment:") ||
          strstr(text, "data") || strstr(text, "tables")) &&
         (read_publication(&scope, USE_COMPARING, text, error) || names(error, "published:")) &&
         (read_publication(&scope, USE_DATA, text, error) || names(error, "published:")) &&
         (read_publication(&scope, USE_AUDIT, text, error) || names(error, "published:")) &&
         (read_latex(&scope, text, error) || names(error, "latex:")) &&
         (table_parse(&arena, text, &(List){0}, &table, error) || names(error, "table:"));
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  gsl_set_error_handler_off();
  if (!readers_behave((const char *)bytes, length))
    __builtin_trap();
  return 0;
}
