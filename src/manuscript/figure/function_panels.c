#include "manuscript/figure/panels.h"

#include "formula/typeset.h"
#include "manuscript/figure/curves.h"
#include "manuscript/text/labels.h"
#include "manuscript/text/latex.h"

#include <math.h>

static const char *symbol_of(const Drawing *drawing, const Run *run) {
  return notation_mark(drawing->arena, run->computation->problem,
                       typeset_name(drawing->arena, drawn_equation(drawing, run)->name), true);
}

// Moves to the next unknown that all the runs have. After the last it is false, and back at the
// first.
static bool next_unknown(Drawing *drawing, const Run *const runs[], size_t count) {
  drawing->unknown++;
  for (size_t i = 0; i < count; i++)
    drawing->unknown =
        drawing->unknown < runs[i]->computation->problem->system.count ? drawing->unknown : 0;
  return drawing->unknown > 0;
}

static const char *label_of(const Drawing *drawing, const Run *run) {
  const char *row = label_row(drawing->arena, run->row),
             *column = label_column(drawing->arena, run);
  if (run->row->any_degree)
    return string_format(drawing->arena, "$" SYMBOL_R " = %zu$, $" SYMBOL_J " = %zu$",
                         run->computation->solution.u.modes - 1, run->computation->mesh.cells);
  return string_format(drawing->arena, "%s, %s", row, column);
}

// The x label is followed by the settings that all curves of the panel share.
static void open_panel(Drawing *drawing, const char *name, const char *shared,
                       const char *y_label) {
  plot_panel(&drawing->plot, name, PANEL_FUNCTION,
             *shared ? string_format(drawing->arena, "$x$\\quad(%s)", shared) : "$x$", y_label);
  if (drawing->plot.count)
    drawing->plot.panels[drawing->plot.count - 1].shared = shared;
}

// `shared`, and the last time if the runs have the same one.
static const char *and_last_time(const Drawing *drawing, const char *shared,
                                 const Run *const runs[], size_t count) {
  const double t = computation_last(runs[0]->computation).t;
  for (size_t i = 0; i < count; i++)
    if (runs[i]->computation->problem->steady || computation_last(runs[i]->computation).t != t)
      return shared;
  return string_format(drawing->arena, "%s%s$t = %s$", shared, *shared ? ", " : "",
                       latex_general(drawing->arena, t, 4));
}

static const char *run_at_last_time(const Drawing *drawing, const Run *run) {
  return and_last_time(drawing, label_of(drawing, run), &run, 1);
}

// If the runs come from different rows, each has the same line style as its row in the panel of
// errors.
static int stroke_among(const Run *const runs[], size_t count, size_t i) {
  const Study *study = runs[i]->study;
  const bool by_row = runs[0]->row != runs[count - 1]->row && study->count <= ROWS_PER_PANEL;
  return 1 + (by_row ? (int)(runs[i]->row - study->rows) : (int)i);
}

static bool draw_solutions(Drawing *drawing, const Run *const runs[], size_t count,
                           bool by_column) {
  const char *shared = by_column && (drawing->study->count > 1 || !runs[0]->row->any_degree)
                           ? label_row(drawing->arena, runs[0]->row)
                           : "";
  open_panel(drawing, "solution", and_last_time(drawing, shared, runs, count),
             string_format(drawing->arena, "$%s$", symbol_of(drawing, runs[0])));
  for (size_t i = 0; i < count; i++)
    if (i == 0 || !problem_is(runs[i]->computation->problem, runs[i - 1]->computation->problem))
      TRY(curve_of_exact(drawing, runs[i], runs[i]->computation->problem->pde->t_end, i == 0));
  TRY(curves_of_others(drawing, runs[count - 1]));
  for (size_t i = 0; i < count; i++) {
    const Snapshot last = computation_last(runs[i]->computation);
    TRY(curve_of_solution(drawing, runs[i], &last, POINT_U, stroke_among(runs, count, i),
                          by_column ? label_column(drawing->arena, runs[i])
                                    : label_of(drawing, runs[i])));
  }
  return true;
}

bool panel_of_solutions(Drawing *drawing, const Run *const runs[], size_t count, bool by_column) {
  do
    TRY(draw_solutions(drawing, runs, count, by_column));
  while (next_unknown(drawing, runs, count));
  return true;
}

bool panels_of_sweep(Drawing *drawing, const Row *row, size_t most) {
  const size_t panels = (row->count + most - 1) / most, each = (row->count + panels - 1) / panels;
  for (size_t first = 0; first < row->count; first += each) {
    const Run *runs[ROWS_PER_PANEL];
    size_t count = 0;
    for (; count < each && first + count < row->count; count++)
      runs[count] = &row->runs[first + count];
    TRY(panel_of_solutions(drawing, runs, count, true));
  }
  return true;
}

static bool for_each_unknown(Drawing *drawing, const Run *run,
                             bool (*draw_one)(Drawing *, const Run *)) {
  do
    TRY(draw_one(drawing, run));
  while (next_unknown(drawing, &run, 1));
  return true;
}

static bool draw_at_times(Drawing *drawing, const Run *run, PointField field) {
  const History *history = &run->computation->solution.history;
  for (size_t i = 0; i < history->count; i++)
    TRY(curve_of_solution(
        drawing, run, &history->snapshots[i], field, (int)i + 1,
        string_format(drawing->arena, "$t = %s$",
                      latex_general(drawing->arena, history->snapshots[i].t, 4))));
  return true;
}

static bool draw_times(Drawing *drawing, const Run *run) {
  const History *history = &run->computation->solution.history;
  open_panel(drawing, "solution", label_of(drawing, run),
             string_format(drawing->arena, "$%s$", symbol_of(drawing, run)));
  for (size_t i = 0; !run->reference && i < history->count; i++)
    TRY(curve_of_exact(drawing, run, history->snapshots[i].t, i == 0));
  return curves_of_others(drawing, run) && draw_at_times(drawing, run, POINT_U);
}

static bool draw_pointwise_error(Drawing *drawing, const Run *run) {
  const Computation *computation = run->computation;
  Trace trace;
  TRY(trace_along(drawing, &computation->mesh, &trace) &&
      trace_exact(drawing, run, computation->problem->pde->t_end, &trace, trace.y));
  const Piecewise u = piecewise_unknown(&computation->solution.u, drawing->unknown);
  const char *symbol = symbol_of(drawing, run);
  double largest = 0;
  for (size_t i = 0; i < trace.count; i++) {
    trace.y[i] = piecewise_at(&u, trace.x[i]) - trace.y[i];
    largest = isfinite(trace.y[i]) ? fmax(largest, fabs(trace.y[i])) : largest;
  }
  // The power of ten goes into the axis's label, which keeps those of its ticks short.
  const double power = isnormal(largest) ? floor(log10(largest)) : 0;
  for (size_t i = 0; i < trace.count; i++)
    trace.y[i] /= pow(10, power);
  open_panel(
      drawing, "pointwise", run_at_last_time(drawing, run),
      string_format(drawing->arena, "%s$(%s_h - %s)\\,/\\,10^{%.0f}$",
                    run->reference ? "${\\approx}\\,$" : "",
                    strchr(symbol, '_') ? string_format(drawing->arena, "{%s}", symbol) : symbol,
                    symbol, power));
  curve_of_trace(drawing, &trace, 1, NULL, true);
  return true;
}

static bool draw_control(Drawing *drawing, const Run *run) {
  const char *name = drawn_equation(drawing, run)->F.control.name;
  if (!name)
    return true;
  const bool at_times = run->computation->solution.history.count;
  open_panel(drawing, "control", at_times ? label_of(drawing, run) : run_at_last_time(drawing, run),
             string_format(drawing->arena, "$%s$%s", typeset_name(drawing->arena, name),
                           drawn_equation(drawing, run)->pde->name
                               ? string_format(drawing->arena, " for $%s$", symbol_of(drawing, run))
                               : ""));
  const Snapshot last = computation_last(run->computation);
  return at_times ? draw_at_times(drawing, run, POINT_CONTROL)
                  : curve_of_solution(drawing, run, &last, POINT_CONTROL, 1, NULL);
}

bool panel_of_times(Drawing *drawing, const Run *run) {
  return for_each_unknown(drawing, run, draw_times);
}

bool panel_of_run(Drawing *drawing, const Run *run) {
  return run->computation->solution.history.count ? panel_of_times(drawing, run)
                                                  : panel_of_solutions(drawing, &run, 1, false);
}

bool panel_of_pointwise_error(Drawing *drawing, const Run *run) {
  return for_each_unknown(drawing, run, draw_pointwise_error);
}

bool panel_of_control(Drawing *drawing, const Run *run) {
  return for_each_unknown(drawing, run, draw_control);
}

void panel_of_meshes(Drawing *drawing, const Row *row) {
  open_panel(drawing, "mesh", drawing->study->count > 1 ? label_row(drawing->arena, row) : "",
             "$\\log_{10}$ of the cell's width");
  for (size_t i = 0; i < row->count; i++) {
    const Mesh *mesh = &row->runs[i].computation->mesh;
    plot_curve(&drawing->plot, (int)i + 1, label_column(drawing->arena, &row->runs[i]));
    for (size_t n = 0; n < 2 * mesh->cells; n++)
      plot_point(&drawing->plot, mesh->nodes[(n + 1) / 2],
                 log10(interval_width(mesh_cell(mesh, n / 2))));
  }
}
