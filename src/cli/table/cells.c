#include "cli/table/cells.h"

#include "cli/table/contents.h"
#include "formula/symbol.h"
#include "manuscript/text/labels.h"
#include "manuscript/text/latex.h"
#include "manuscript/text/numbers.h"
#include "study/measure.h"

#include <math.h>

enum { ERROR_DIGITS = 3 };

typedef TableCell CellOf(Arena *arena, const Run *run, Quantity quantity);

static TableCell number_cell(Arena *arena, const char *digits) {
  return (TableCell){digits, string_format(arena, "$%s$", typeset_number(arena, digits))};
}

// Unlike other numbers, 1e-02 keeps its 1, so that it lines up with the errors beside it.
static TableCell error_cell(Arena *arena, double error, int digits) {
  const TableCell cell =
      number_cell(arena, error == 0 ? "0" : string_format(arena, "%.*e", digits - 1, error));
  return string_starts(cell.latex, "$10^")
             ? (TableCell){cell.plain, string_format(arena, "$1{\\times}%s", cell.latex + 1)}
             : cell;
}

static TableCell row_cell(Arena *arena, const Run *run, Quantity unused) {
  (void)unused;
  const char *latex = label_row(arena, run->row);
  return *latex ? (TableCell){run->row->label, latex} : (TableCell){0};
}

static TableCell count_cell(Arena *arena, const Run *run, Quantity unused) {
  (void)unused;
  return contents_cells(run) ? number_cell(arena, string_format(arena, "%zu", contents_cells(run)))
                             : (TableCell){0};
}

// The widest cell says little of a mesh that the solver chose.
static TableCell width_cell(Arena *arena, const Run *run, Quantity unused) {
  (void)unused;
  return isnan(run_width(run)) || computation_adapts(run->computation)
             ? (TableCell){0}
             : number_cell(arena, string_format(arena, "%.4g", run_width(run)));
}

static TableCell swept_cell(Arena *arena, const Run *run, Quantity unused) {
  (void)unused;
  const char *value = contents_swept(run);
  return !value
             ? (TableCell){0}
             : (TableCell){value, run->value ? label_entry(arena, run) : latex_text(arena, value)};
}

// An error of another program gets no more digits than its file has.
static int digits_of_error(const Run *run, Quantity quantity) {
  const Published *given = run_external(run) ? external_find(run_external(run), quantity) : NULL;
  if (!given || given->printed.value == 0 || !(given->printed.unit > 0))
    return ERROR_DIGITS;
  const double digits = floor(log10(fabs(given->printed.value) / given->printed.unit) + 1e-9) + 1;
  return (int)fmax(1, fmin(digits, ERROR_DIGITS));
}

static TableCell quantity_cell(Arena *arena, const Run *run, Quantity quantity) {
  const double value = run_quantity(run, quantity);
  if (isnan(value))
    return run->failure && quantity.kind != QUANTITY_ORDER ? (TableCell){"failed", "failed"}
                                                           : (TableCell){0};
  if (quantity.kind == QUANTITY_VALUE)
    return (TableCell){
        string_format(arena, "%.7g", value),
        string_format(arena, "$%s$", number_latex(arena, run, quantity, value, NULL))};
  if (quantity.kind == QUANTITY_ORDER)
    return number_cell(arena, number_latex(arena, run, quantity, value, NULL));
  const TableCell cell = error_cell(arena, value, digits_of_error(run, quantity));
  return !run->reference ? cell
                         : (TableCell){string_format(arena, "≈%s", cell.plain),
                                       string_format(arena, "${\\approx}%s", cell.latex + 1)};
}

static void add_column(Arena *arena, CellTable *table, TableCell heading, CellOf *cell_of,
                       Quantity quantity) {
  TableCell *cells = NEW(arena, TableCell, table->run_count);
  bool is_empty = true;
  for (size_t i = 0; cells && i < table->run_count; i++) {
    cells[i] = cell_of(arena, table->runs[i], quantity);
    is_empty = is_empty && !cells[i].plain;
  }
  if (!is_empty)
    (void)PUSH(arena, table->columns, table->count,
               (TableColumn){heading, cells, cell_of == row_cell});
}

static TableCell heading_of_counts(const Run *run) {
  const char *word = !run_external(run) || run_external(run)->first->counted != COUNTS_UNKNOWNS
                         ? "cells"
                         : "unknowns";
  return run_external(run) && run_external(run)->first->counted == COUNTS_N
             ? (TableCell){"N", "$N$"}
             : (TableCell){word, word};
}

CellTable cells_of_study(Arena *arena, const Study *study) {
  CellTable table = {0};
  const Quantity none = {0};
  const Run *first = study->rows->runs;
  FOR_EACH(row, study->rows, study->count)
    FOR_EACH(run, row->runs, row->count)
      (void)PUSH(arena, table.runs, table.run_count, run);
  add_column(arena, &table, (TableCell){"row", ""}, row_cell, none);
  add_column(arena, &table, heading_of_counts(first), count_cell, none);
  add_column(arena, &table, (TableCell){"h", "$h$"}, width_cell, none);
  const char *sweep = contents_sweep(study);
  if (sweep)
    add_column(
        arena, &table,
        (TableCell){sweep, first->value ? label_heading(arena, first) : latex_text(arena, sweep)},
        swept_cell, none);
  const Quantities shown = contents_quantities(arena, study);
  FOR_EACH(quantity, shown.items, shown.count) {
    const bool is_error = quantity->kind == QUANTITY_ERROR;
    const TableCell heading = {
        contents_heading(arena, *quantity),
        (is_error ? label_error : label_quantity)(arena, study, quantity->name)};
    add_column(arena, &table, heading, quantity_cell, *quantity);
    if (is_error)
      add_column(arena, &table, (TableCell){"order", "order"}, quantity_cell,
                 quantity_order(quantity->name));
  }
  return table;
}
