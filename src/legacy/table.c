#include "legacy/writers.h"

#include "manuscript/problem/settings_placement.h"
#include "manuscript/text/labels.h"
#include "manuscript/text/names.h"
#include "manuscript/text/numbers.h"
#include "manuscript/verdicts/notes.h"
#include "study/measure.h"

#include <ctype.h>
#include <math.h>

// What fits on a page. A larger table is continued in further ones.
enum { MOST_COLUMNS = 5, MOST_LINES = 20 };

typedef struct {
  Text *out;
  Arena *arena;
  const Verification *verification;
  const Study *study;
  Columns columns;
} Grid;

// A part of the table: some columns of some rows.
typedef struct {
  size_t first, end;
} Range;

// Returns whether a published number belongs below ours.
static bool add_cell(const Grid *table, const Run *run, Quantity quantity, Text *ours,
                     Text *theirs) {
  text_add(ours, " & ");
  text_add(theirs, " & ");
  if (!run)
    return false;
  const Comparison *comparison = verification_find(table->verification, run, quantity);
  const double value = run_quantity(run, quantity);
  const bool estimate = run->reference && quantity.kind == QUANTITY_ERROR;
  text_printf(ours, "%s%s",
              isnan(value)
                  ? "--"
                  : string_format(table->arena, "$%s%s$", estimate ? "{\\approx}\\," : "",
                                  number_latex(table->arena, run, quantity, value, comparison)),
              note_mark(table->arena, table->verification, comparison));
  if (!comparison || comparison->verdict == VERDICT_MATCHES)
    return false;
  text_printf(theirs, "\\publishedcell{%s}",
              printed_latex(table->arena, &comparison->published->printed));
  return true;
}

static bool shows_order(const Grid *table, size_t column) {
  return table->columns.have_orders && column > 0;
}

static void add_line(const Grid *table, const Row *row, const Quantity *shown, Range columns) {
  Text ours = {.arena = table->arena}, theirs = {.arena = table->arena};
  bool any_published = false;
  for (size_t c = columns.first; c < columns.end; c++) {
    const Run *run = columns_run_in(row, table->columns.runs[c]);
    any_published |= add_cell(table, run, *shown, &ours, &theirs);
    if (shows_order(table, c))
      any_published |= add_cell(table, shown->kind == QUANTITY_ERROR ? run : NULL,
                                quantity_order(shown->name), &ours, &theirs);
  }
  text_printf(table->out, "%s & %s%s \\\\\n",
              shown == table->study->shown.items ? label_row(table->arena, row) : "",
              label_quantity(table->arena, table->study, shown->name), text_string(&ours));
  if (any_published)
    text_printf(table->out, "\\publishedline%s \\\\\n", text_string(&theirs));
}

// The meshes that the solver chose for a row, if it chose any.
static void add_cells(const Grid *table, const Row *row, Range columns) {
  if (!computation_adapts(row->runs->computation))
    return;
  text_add(table->out, " & $J$");
  for (size_t c = columns.first; c < columns.end; c++) {
    const Run *run = columns_run_in(row, table->columns.runs[c]);
    text_printf(table->out, " & %s%s",
                run ? string_format(table->arena, "$%zu$", run->computation->mesh.cells) : "",
                shows_order(table, c) ? " & " : "");
  }
  text_add(table->out, " \\\\\n");
}

static void add_head(const Grid *table, Range columns) {
  Arena *arena = table->arena;
  Text format = {.arena = arena}, top = {.arena = arena}, rules = {.arena = arena},
       bottom = {.arena = arena};
  size_t position = 3;
  for (size_t c = columns.first; c < columns.end; c++) {
    const size_t span = shows_order(table, c) ? 2 : 1;
    text_add(&format, span == 2 ? "EO" : "E");
    text_printf(&top, " & \\multicolumn{%zu}{c}{%s}", span,
                label_column(arena, table->columns.runs[c]));
    text_printf(&rules, "\\cmidrule(lr){%zu-%zu}", position, position + span - 1);
    text_add(&bottom, span == 2 ? " & error & order" : " & error");
    position += span;
  }
  text_printf(table->out, "\\begin{errorgrid}{%s}\n&%s \\\\\n%s\n& norm%s \\\\\n\\midrule\n",
              text_string(&format), text_string(&top), text_string(&rules), text_string(&bottom));
}

static void add_caption(const Grid *table) {
  const Experiment *experiment = table->verification->experiment;
  const Run *run = table->study->rows->runs;
  Text *out = table->out;
  text_printf(out, "\\tablecaption{%s}{%s. %s%s. ",
              legacy_key(table->arena, experiment, table->study),
              study_heading(table->arena, experiment, table->study),
              run->reference ? "Estimated errors" : "Errors",
              run->computation->problem->steady                   ? ""
              : pde_direction(run->computation->problem->pde) > 0 ? " at the final time"
                                                                  : " at the earliest time");
  const Names clauses = settings_clauses(table->arena, &experiment->studies, table->study, true);
  for (size_t i = 0; i < clauses.count; i++)
    if (*clauses.names[i])
      text_printf(out, "%c%s. ", toupper((unsigned char)*clauses.names[i]), clauses.names[i] + 1);
  const char *reference = settings_reference(table->arena, table->study);
  if (*reference)
    text_printf(out, "Each estimate ($\\approx$) is the distance to %s. ", reference);
  text_printf(out, "%s}\n", study_origin(table->arena, experiment, table->study));
}

static Range range_from(size_t first, size_t most, size_t count) {
  return (Range){first, first + most < count ? first + most : count};
}

static void add_part(const Grid *table, Range rows, Range columns) {
  text_add(table->out, "\\begin{errortable}\n");
  if (rows.first == 0 && columns.first == 0)
    add_caption(table);
  else
    text_add(table->out, "\\tablecontinued\n");
  add_head(table, columns);
  for (size_t r = rows.first; r < rows.end; r++) {
    text_add(table->out, r > rows.first ? "\\addlinespace\n" : "");
    FOR_EACH(shown, table->study->shown.items, table->study->shown.count)
      add_line(table, &table->study->rows[r], shown, columns);
    add_cells(table, &table->study->rows[r], columns);
  }
  text_add(table->out, "\\end{errorgrid}\n");
  if (rows.end == table->study->count && columns.end == table->columns.count)
    notes_write(table->out, table->verification, table->study, NOTE_ALL);
  text_add(table->out, "\\end{errortable}\n");
}

void legacy_table(Text *out, const Verification *verification, const Study *study) {
  const Grid table = {out, out->arena, verification, study, columns_of(out->arena, study)};
  const size_t most_rows = study->shown.count < MOST_LINES ? MOST_LINES / study->shown.count : 1;
  for (size_t r = 0; r < study->count; r += most_rows)
    for (size_t c = 0; c < table.columns.count; c += MOST_COLUMNS)
      add_part(&table, range_from(r, most_rows, study->count),
               range_from(c, MOST_COLUMNS, table.columns.count));
}
