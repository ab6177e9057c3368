#include "manuscript/text/labels.h"

#include "formula/typeset.h"
#include "manuscript/text/latex.h"
#include "manuscript/text/notation.h"
#include "study/measure.h"
#include "study/shown.h"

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

// The runs of a sweep keep the order in which they are typed.
static bool is_coarser(const Run *run, const Run *other) {
  const size_t cells = run->computation->mesh.cells, others = other->computation->mesh.cells;
  if (run_external(run) && run_external(other) && !cells && !others)
    return run_external(run)->step > run_external(other)->step;
  return !run->value && cells < others;
}

static void add_column(Arena *arena, Columns *columns, const Run *run) {
  for (size_t c = 0; c < columns->count; c++)
    if (same_column(columns->runs[c], run))
      return;
  if (!PUSH(arena, columns->runs, columns->count, run))
    return;
  for (size_t c = columns->count - 1; c && is_coarser(run, columns->runs[c - 1]); c--) {
    columns->runs[c] = columns->runs[c - 1];
    columns->runs[c - 1] = run;
  }
}

Columns columns_of(Arena *arena, const Study *study) {
  Columns columns = {0};
  FOR_EACH(row, study->rows, study->count) {
    columns.have_orders |= row_has_orders(row);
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
  static const char *const counted[] = {LABEL_CELLS, "$" SYMBOL("cells", "N") "$", LABEL_UNKNOWNS};
  const External *external = run_external(run);
  if (external && !run->computation->mesh.cells)
    return external->name == external->first->h_text   ? "$" SYMBOL_H "$"
           : !external->first->value                   ? "run"
           : external->first->swept == SWEEPS_STEP     ? "$\\Delta t$"
           : external->first->swept == SWEEPS_HALVINGS ? "level"
                                                       : "run";
  if (external) // In an experiment that poses a problem, N means the number of cells.
    return run->settings.of[KEY_F] && external->first->counted == COUNTS_N
               ? LABEL_CELLS
               : counted[external->first->counted];
  return run->value ? label_sweep(arena, run->study) : run_accuracy(run) ? "accuracy" : LABEL_CELLS;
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

// The name as a symbol if it is made of letters, as e_u and rho are; otherwise NULL.
static const char *as_a_symbol(Arena *arena, const char *name) {
  const char *symbol =
      syntax_name(arena, name) ? typeset_name(arena, syntax_name(arena, name)) : NULL;
  return symbol && !strstr(symbol, "\\math") ? string_format(arena, "$%s$", symbol) : NULL;
}

// Gives "velocity $L^2$" for velocity_l2, and "$L^2$ ($\rho$)" for l2(rho).
static const char *label_of_name(Arena *arena, const char *name) {
  static const char *const norms[NORMS] = {"$L^2$", "$L^\\infty$", "$L^1$", "$|\\cdot|_{H^1}$",
                                           "$|\\cdot|_{H^2}$"};
  const size_t stem = string_ends(name, ")") ? strcspn(name, "(") : strlen(name);
  if (name[stem])
    return string_format(
        arena, "%s (%s)", label_of_name(arena, string_trimmed(arena, name, stem)),
        label_of_name(arena, string_trimmed(arena, name + stem + 1, strlen(name + stem) - 2)));
  if (norm_named(name) < NORMS)
    return norms[norm_named(name)];
  Text words = {.arena = arena};
  bool has_a_norm = false;
  for (const char *c = name; *c; c += *c == '_') {
    const char *word = string_trimmed(arena, c, strcspn(c, "_"));
    const Norm norm = norm_named(word);
    const char *symbol = norm == NORM_H1   ? "$H^1$"
                         : norm == NORM_H2 ? "$H^2$"
                         : norm < NORMS    ? norms[norm]
                                           : as_a_symbol(arena, word);
    text_printf(&words, "%s%s", c > name ? " " : "", symbol ? symbol : latex_text(arena, word));
    has_a_norm |= norm < NORMS;
    c += strcspn(c, "_");
  }
  return !has_a_norm && as_a_symbol(arena, name) ? as_a_symbol(arena, name) : text_string(&words);
}

const char *label_quantity(Arena *arena, const Study *study, const char *name) {
  if (shown_latex(study, name))
    return string_format(arena, "{%s}", shown_latex(study, name));
  FOR_EACH(row, study->rows, string_is(name, norm_names[NORM_L2]) ? study->count : 0)
    if (row_is_one_error(row)) // The row's label says which error it is.
      return "error";
  if (string_is(name, "dofs") || string_is(name, "h"))
    return string_is(name, "h") ? "$" SYMBOL_H "$" : LABEL_UNKNOWNS;
  return string_is(name, "dt") ? "$\\Delta t$" : label_of_name(arena, name);
}

const char *label_error(Arena *arena, const Study *study, const char *name) {
  const char *label = label_quantity(arena, study, name);
  return shown_latex(study, name) || string_ends(label, "error")
             ? label
             : string_format(arena, "%s error", label);
}

const char *label_row(Arena *arena, const Row *row) {
  if (row->is_named_after_file && !row->label_latex && row->runs->study->count == 1)
    return row->has_no_degree ? "" : string_format(arena, "$" SYMBOL_R " = %zu$", row->degree);
  if (row->origin && !row->has_no_degree)
    return string_format(arena, "{%s}, $" SYMBOL_R " = %zu$",
                         row->label_latex ? row->label_latex : latex_text(arena, row->origin),
                         row->degree);
  if (row->label_latex)
    return string_format(arena, "{%s}", row->label_latex);
  const char *degree = string_format(arena, "%zu", row->degree);
  if (string_is(row->label, degree))
    return string_format(arena, "$" SYMBOL_R " = %s$", degree);
  if (string_is(row->label, string_format(arena, "%s*", degree)))
    return string_format(arena, "$" SYMBOL_R " = %s^*$", degree);
  return latex_text(arena, row->label);
}
