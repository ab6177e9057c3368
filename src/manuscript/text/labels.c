#include "manuscript/text/labels.h"

#include "formula/typeset.h"
#include "manuscript/text/latex.h"
#include "study/measure.h"

#include <math.h>

static bool same_column(const Run *a, const Run *b) {
  SCRATCH scratch = {0};
  return string_is(run_column(&scratch, a), run_column(&scratch, b));
}

const Run *columns_run_in(const Row *row, const Run *column) {
  for (size_t i = 0; i < row->count; i++)
    if (same_column(&row->runs[i], column))
      return &row->runs[i];
  return NULL;
}

static void add_column(Arena *arena, Columns *columns, const Run *run) {
  for (size_t c = 0; c < columns->count; c++)
    if (same_column(columns->runs[c], run))
      return;
  if (!PUSH(arena, columns->runs, columns->count, run))
    return;
  for (size_t c = columns->count - 1;
       c && columns->runs[c - 1]->computation->mesh.cells > run->computation->mesh.cells &&
       !run->value;
       c--) {
    columns->runs[c] = columns->runs[c - 1];
    columns->runs[c - 1] = run;
  }
}

Columns columns_of(Arena *arena, const Study *study) {
  Columns columns = {0};
  FOR_EACH(row, study->rows, study->count) {
    columns.have_orders |= row->count > 1 && !isnan(order_step(row->runs));
    for (size_t i = 0; i < row->count; i++)
      add_column(arena, &columns, &row->runs[i]);
  }
  return columns;
}

const char *label_symbol(Key key) {
  static const char *const symbols[KEYS] = {[KEY_ALPHA] = "\\alpha",
                                            [KEY_VISCOSITY] = "\\beta",
                                            [KEY_DT] = "\\Delta t",
                                            [KEY_KAPPA] = "\\kappa"};
  return key < KEYS ? symbols[key] : NULL;
}

// The swept setting's symbol.
static const char *label_sweep(Arena *arena, const Study *study) {
  const char *name = syntax_name(arena, study->sweep);
  const char *symbol = label_symbol((Key)string_find(study->sweep, key_names, KEYS));
  if (name && scope_find(&study->rows->runs->computation->problem->scope, name))
    symbol = typeset_name(arena, name);
  return symbol ? string_format(arena, "$%s$", symbol) : latex_text(arena, study->sweep);
}

static const char *label_swept_value(Arena *arena, const Run *run) {
  if (isnan(run->parameter))
    return latex_text(arena, run->value);
  return string_format(arena, "$\\textstyle %s$", typeset_text(arena, run->value));
}

const char *label_heading(Arena *arena, const Run *run) {
  static const char *const counted[] = {"$J$", "$N$", "unknowns"};
  const External *external = run_external(run);
  if (external && !run->computation->mesh.cells)
    return external->name == external->first->h_text ? "$h$"
           : external->first->value_is_step          ? "$\\Delta t$"
                                                     : "run";
  if (external) // In an experiment that poses a problem, N means the number of cells.
    return run->settings.of[KEY_F] && external->first->counted == COUNTS_N
               ? "$J$"
               : counted[external->first->counted];
  return run->value ? label_sweep(arena, run->study) : run_accuracy(run) ? "accuracy" : "$J$";
}

const char *label_entry(Arena *arena, const Run *run) {
  if (run->value)
    return label_swept_value(arena, run);
  const External *external = run_external(run);
  if (external && isnan(external->step))
    return latex_text(arena, external->name);
  const char *column = run_column(arena, run), *slash = strchr(column, '/');
  // A stacked fraction is hard to read in a heading, so 1/8 keeps its slash.
  if (slash && !slash[1 + strspn(slash + 1, "0123456789")] && !strpbrk(column, "+-"))
    return string_format(
        arena, "$%s/%s$",
        typeset_text(arena, string_trimmed(arena, column, (size_t)(slash - column))),
        typeset_text(arena, slash + 1));
  return string_format(arena, "$%s$", typeset_text(arena, column));
}

const char *label_column(Arena *arena, const Run *run) {
  return string_format(arena, "%s%s%s", label_heading(arena, run),
                       !run->value && run_accuracy(run) ? " " : "${}={}$", label_entry(arena, run));
}

const char *label_norm(QuantityKind norm) {
  static const char *const labels[NORMS] = {"$L^2$", "$L^\\infty$", "$L^1$", "$|\\cdot|_{H^1}$",
                                            "$|\\cdot|_{H^2}$"};
  return labels[norm];
}

const char *label_row(Arena *arena, const Row *row) {
  if (row->origin && !row->has_no_degree)
    return string_format(arena, "{%s}, $r = %zu$",
                         row->label_latex ? row->label_latex : latex_text(arena, row->origin),
                         row->degree);
  if (row->label_latex)
    return string_format(arena, "{%s}", row->label_latex);
  const char *degree = string_format(arena, "%zu", row->degree);
  if (string_is(row->label, degree))
    return string_format(arena, "$r = %s$", degree);
  if (string_is(row->label, string_format(arena, "%s*", degree)))
    return string_format(arena, "$r = %s^*$", degree);
  return latex_text(arena, row->label);
}
