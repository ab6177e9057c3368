#include "cli/commands.h"

#include "cli/common/console.h"
#include "cli/common/load.h"
#include "problem/columns.h"
#include "study/measure.h"

#include <ctype.h>

enum { LINE_WIDTH = 100, INDENT = 16 };

// A heading and its names, in lines that a terminal holds.
static void add_names(Text *out, const char *heading, Names names) {
  if (!names.count)
    return;
  text_printf(out, "  %-*s ", INDENT - 3, heading);
  size_t used = INDENT;
  for (size_t i = 0; i < names.count; i++) {
    const size_t length = strlen(names.names[i]) + strlen(", ");
    const bool wraps = i > 0 && used + length > LINE_WIDTH;
    text_printf(out, "%s%*s%s",
                wraps ? ",\n"
                : i   ? ", "
                      : "",
                wraps ? INDENT : 0, "", names.names[i]);
    used = (wraps ? INDENT : used) + length;
  }
  text_add(out, "\n");
}

// Each error is followed by its order, if the row can have one.
static Names quantities_of(Arena *arena, const Row *row, QuantityKind kind) {
  Names names = {0};
  Error unavailable;
  FOR_EACH(quantity, row->quantities.items, row->quantities.count)
    if (quantity->kind == kind && quantity_check(*quantity, row->runs, (Place){0}, &unavailable)) {
      names_add(arena, &names, quantity->name);
      if (kind == QUANTITY_ERROR && row_has_orders(row))
        names_add(arena, &names, quantity_text(arena, quantity_order(quantity->name)));
    }
  return names;
}

static Names point_values_of(Arena *arena, const Row *row) {
  Names names = {0};
  const SolutionColumns columns = row->file
                                      ? (SolutionColumns){0}
                                      : columns_of_solution(arena, row->runs->computation->problem);
  FOR_EACH(column, columns.items, columns.count)
    names_add(arena, &names, string_format(arena, "%s(X)", column->name));
  return names;
}

// A claim picks a run by the key `cells` or `value`.
static const char *what_names_runs(Arena *arena, const Run *run) {
  if (run_external(run))
    return run->computation->mesh.cells ? "cells" : "value";
  return run->value          ? string_format(arena, "value of %s", run->study->sweep)
         : run_accuracy(run) ? "accuracy"
                             : "cells";
}

static const char *details_of(Arena *arena, const Row *row) {
  Text out = {.arena = arena};
  Names columns = {0};
  FOR_EACH(run, row->runs, row->count)
    names_add(arena, &columns, run_column(arena, run));
  if (row_finest(row))
    names_add(arena, &columns, FINEST);
  if (columns.count)
    columns.names[0] =
        string_format(arena, "by %s: %s", what_names_runs(arena, row->runs), columns.names[0]);
  add_names(&out, "runs", columns);
  add_names(&out, "errors", quantities_of(arena, row, QUANTITY_ERROR));
  add_names(&out, "values", quantities_of(arena, row, QUANTITY_VALUE));
  add_names(&out, "point values", point_values_of(arena, row));
  return text_string(&out);
}

// Neighbouring rows with the same meshes and quantities are listed together.
static void add_study(Text *out, const Study *study) {
  Arena *arena = out->arena;
  Names rows = {0};
  text_printf(out, "\nstudy %s\n", study->name);
  FOR_EACH(row, study->rows, study->count) {
    const char *details = details_of(arena, row);
    names_add(arena, &rows,
              strchr(row->label, ',') ? string_format(arena, "'%s'", row->label) : row->label);
    if (row + 1 < study->rows + study->count && string_is(details, details_of(arena, row + 1)))
      continue;
    add_names(out, "rows", rows);
    text_add(out, details);
    rows = (Names){0};
  }
}

static void add_macro_argument(Text *out, const char *name) {
  text_add(out, "{");
  for (const char *c = name; *c; c++)
    text_printf(out, "%s%c", *c == '~' ? "\\string" : strchr("&%#${}", *c) ? "\\" : "", *c);
  text_add(out, "}");
}

static const char *yaml_scalar(Arena *arena, const char *name) {
  Text quoted = {.arena = arena};
  bool is_plain = isalnum((unsigned char)*name);
  for (const char *c = name; *c; c++) {
    is_plain = is_plain && (isalnum((unsigned char)*c) || strchr("_-./", *c));
    text_append(&quoted, *c == '\'' ? "''" : c, *c == '\'' ? 2 : 1);
  }
  return is_plain ? name : string_format(arena, "'%s'", text_string(&quoted));
}

// They quote the first number of the table's last line.
static void add_examples(Text *out, const Experiment *experiment, const Study *study) {
  Arena *arena = out->arena;
  const Row *row = &study->rows[study->count - 1];
  const Run *run = &row->runs[row->count - 1];
  const Quantity *quantity = row->quantities.items;
  for (size_t i = study->shown.count; i-- > 0;)
    if (quantities_find(&row->quantities, study->shown.items[i].name))
      quantity = &study->shown.items[i];
  if (!quantity)
    return;
  const char *column = row_finest(row) ? FINEST : run_column(arena, run);
  const bool by_value = run->value && !row_finest(row);
  // A paper knows an experiment by its folder.
  const bool has_folder =
      string_is(path_base(experiment->file), "experiment.yaml") && experiment->folder;
  const char *const arguments[] = {has_folder ? experiment->name : "FOLDER", study->name,
                                   row->label, column, quantity->name};
  text_add(out, "\nTo quote a number in the paper:\n\\ldgresult");
  FOR_EACH(argument, arguments, COUNT(arguments))
    add_macro_argument(out, *argument);
  text_add(out, experiment->claim_count
                    ? "\n\nTo claim bounds for it, add this under 'claims' in experiment.yaml:\n"
                    : "\n\nTo claim bounds for it, add this to experiment.yaml:\nclaims:\n");
  text_printf(out, "  mine: {study: %s, row: %s, %s: %s, of: %s, between: [0, 1]}\n",
              yaml_scalar(arena, study->name), yaml_scalar(arena, row->label),
              by_value ? "value" : "cells", by_value ? yaml_scalar(arena, column) : FINEST,
              yaml_scalar(arena, quantity->name));
  if (!row->file)
    text_printf(out, "\nA macro can quote a point value, such as %s(0.5), once a claim names it.\n",
                row->runs->computation->problem->equations->name);
}

bool command_list(Arena *arena, const Options *options, Error *error) {
  Studies studies;
  const Experiment *experiment = load_studies(arena, options, &studies, error);
  TRY(experiment);
  Text out = {.arena = arena};
  Names claims = {0}, variants = {0}, misprints = {0};
  FOR_EACH(claim, experiment->claims, experiment->claim_count)
    names_add(arena, &claims, claim->name);
  FOR_EACH(variant, experiment->variants, experiment->variant_count)
    names_add(arena, &variants, variant->name);
  FOR_EACH(misprint, experiment->misprints, experiment->misprint_count)
    names_add(arena, &misprints, misprint->name);
  text_printf(&out, "experiment %s\n", experiment->name);
  add_names(&out, "claims", claims);
  add_names(&out, "variants", variants);
  add_names(&out, "misprints", misprints);
  FOR_EACH(study, studies.list, studies.count)
    add_study(&out, study);
  add_examples(&out, experiment, studies.list);
  return console_result(&out, error);
}
