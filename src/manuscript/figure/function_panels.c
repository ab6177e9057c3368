#include "manuscript/figure/panels.h"

#include "formula/program.h"
#include "formula/typeset.h"
#include "manuscript/text/labels.h"
#include "manuscript/text/latex.h"
#include "problem/columns.h"
#include "study/measure.h"

#include <math.h>

// On meshes finer than OPEN_CELLS no jump could be seen, and a function is drawn as one curve.
enum { SAMPLES = 600, OPEN_CELLS = 400, MOST_SAMPLES = 6000 };

// Points along a mesh. They crowd where its cells do, and so follow a layer.
typedef struct {
  double *x, *y;
  size_t count, per_cell; // per_cell is 0 for one curve
} Trace;

static const Equation *equation_of(const Drawing *drawing, const Run *run) {
  return &run->computation->problem->equations[drawing->unknown];
}

static const char *symbol_of(const Drawing *drawing, const Run *run) {
  return notation_mark(drawing->arena, run->computation->problem,
                       typeset_name(drawing->arena, equation_of(drawing, run)->name), true);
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

// The ends of a cell are taken a little inside it, so that a jump shows.
static bool trace_along(const Drawing *drawing, const Mesh *whole, Trace *trace) {
  const Mesh mesh = mesh_thinned(drawing->arena, whole, MOST_SAMPLES / 8);
  const size_t per_cell = SAMPLES / mesh.cells > 8 ? SAMPLES / mesh.cells : 8,
               count = per_cell * mesh.cells;
  *trace = (Trace){NEW(drawing->arena, double, count), NEW(drawing->arena, double, count), count,
                   whole->cells <= OPEN_CELLS ? per_cell : 0};
  TRY(arena_ok(drawing->arena, drawing->error));
  for (size_t i = 0; i < count; i++)
    trace->x[i] =
        mesh_point(&mesh, i / per_cell,
                   -0.99999 * cos(M_PI * (double)(i % per_cell) / (double)(per_cell - 1)));
  return true;
}

static void draw(Drawing *drawing, const Trace *trace, int stroke, const char *label,
                 bool cell_by_cell) {
  plot_curve(&drawing->plot, stroke, label);
  for (size_t i = 0; i < trace->count; i++) {
    if (cell_by_cell && trace->per_cell && i && i % trace->per_cell == 0)
      plot_break_line(&drawing->plot);
    plot_point(&drawing->plot, trace->x[i], trace->y[i]);
  }
}

static bool evaluate(const Drawing *drawing, const Problem *problem, Node node, double t,
                     const Trace *trace, double y[]) {
  for (size_t i = 0; i < trace->count; i++)
    y[i] = t;
  return graph_evaluate(problem->scope.graph, node,
                        (const double *[VAR_CONTROL]){[VAR_X] = trace->x, [VAR_T] = y},
                        trace->count, y, drawing->error);
}

// The exact solution, or at the last time the finer run.
static bool evaluate_exact(const Drawing *drawing, const Run *run, double t, const Trace *trace,
                           double y[]) {
  const Problem *problem = run->computation->problem;
  if (!run->reference)
    return evaluate(drawing, problem, equation_of(drawing, run)->exact.node, t, trace, y);
  const Piecewise finer = piecewise_unknown(&run->reference->solution.u, drawing->unknown);
  for (size_t i = 0; i < trace->count; i++)
    y[i] = piecewise_at(&finer, trace->x[i]);
  return true;
}

static bool draw_sampled(Drawing *drawing, const Run *run, const Snapshot *snapshot,
                         PointField field, int stroke, const char *label) {
  Trace trace;
  TRY(trace_along(drawing, &snapshot->u.mesh, &trace) &&
      column_sample(run->computation->problem, snapshot, run->computation->solution.parameters,
                    (SolutionColumn){NULL, drawing->unknown, field}, trace.x, trace.count, trace.y,
                    drawing->error));
  // Only u on a given mesh is drawn cell by cell, since a dash pattern restarts in each cell.
  draw(drawing, &trace, stroke, label,
       field == POINT_U && !computation_adapts(run->computation) &&
           !run->computation->numerics.times.count);
  return true;
}

static const char *formula_label(const Drawing *drawing, const Run *run, const Syntax *syntax) {
  Arena *arena = drawing->arena;
  return string_format(
      arena, "$%s$",
      notation_mark(arena, run->computation->problem, typeset_formula(arena, syntax), true));
}

// A run that was solved by itself, as for `ldg plot`, may have neither.
static bool draw_exact(Drawing *drawing, const Run *run, double t, bool labelled) {
  if (run->reference ? !run->measured : !run->computation->problem->has_exact)
    return true;
  const Syntax *exact = equation_of(drawing, run)->exact.syntax;
  const char *label = run->reference ? "finer run"
                      : exact->kind == SYNTAX_NAME && drawing->study->curves
                          ? formula_label(drawing, run, exact)
                          : "exact";
  Trace trace;
  TRY(trace_along(drawing, &(run->reference ? run->reference : run->computation)->mesh, &trace) &&
      evaluate_exact(drawing, run, t, &trace, trace.y));
  draw(drawing, &trace, STROKE_EXACT, labelled ? label : NULL, false);
  return true;
}

// An obstacle may depend on the other unknowns.
static bool draw_obstacle(Drawing *drawing, const Run *run, int stroke, const Trace *trace) {
  const Computation *computation = run->computation;
  const Snapshot last = computation_last(computation);
  Inputs inputs;
  TRY(inputs_at_points(drawing->arena, computation->problem, &last,
                       computation->solution.parameters, trace->x, trace->count, &inputs,
                       drawing->error) &&
      graph_evaluate(computation->problem->scope.graph, equation_of(drawing, run)->obstacle.node,
                     inputs.of, trace->count, trace->y, drawing->error));
  draw(drawing, trace, stroke, "obstacle", false);
  return true;
}

// The study's own curves go with the first unknown.
static bool draw_others(Drawing *drawing, const Run *run) {
  Problem *problem = run->computation->problem;
  const Equation *own = equation_of(drawing, run);
  List curves = {0};
  Trace trace;
  TRY(trace_along(drawing, &run->computation->mesh, &trace) &&
      (!drawing->study->curves || drawing->unknown > 0 ||
       entry_list(drawing->arena, drawing->study->curves, true, &curves, drawing->error)));
  for (size_t i = 0; i < curves.count; i++) {
    Formula curve;
    TRY(scope_formula(&problem->scope, &curves.items[i].source, ONLY(VAR_X) | ONLY(VAR_T), "curves",
                      &curve, drawing->error));
    if (problem->has_exact && curve.node == own->exact.node)
      continue;
    TRY(evaluate(drawing, problem, curve.node, problem->pde->t_end, &trace, trace.y));
    draw(drawing, &trace, STROKE_OTHER - (int)i, formula_label(drawing, run, curve.syntax), false);
  }
  return !own->obstacle.syntax || (problem->has_exact && own->obstacle.node == own->exact.node) ||
         draw_obstacle(drawing, run, STROKE_OTHER - (int)curves.count, &trace);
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
      TRY(draw_exact(drawing, runs[i], runs[i]->computation->problem->pde->t_end, i == 0));
  TRY(draw_others(drawing, runs[count - 1]));
  for (size_t i = 0; i < count; i++) {
    const Snapshot last = computation_last(runs[i]->computation);
    TRY(draw_sampled(drawing, runs[i], &last, POINT_U, stroke_among(runs, count, i),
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
    TRY(draw_sampled(drawing, run, &history->snapshots[i], field, (int)i + 1,
                     string_format(drawing->arena, "$t = %s$",
                                   latex_general(drawing->arena, history->snapshots[i].t, 4))));
  return true;
}

static bool draw_times(Drawing *drawing, const Run *run) {
  const History *history = &run->computation->solution.history;
  open_panel(drawing, "solution", label_of(drawing, run),
             string_format(drawing->arena, "$%s$", symbol_of(drawing, run)));
  for (size_t i = 0; !run->reference && i < history->count; i++)
    TRY(draw_exact(drawing, run, history->snapshots[i].t, i == 0));
  return draw_others(drawing, run) && draw_at_times(drawing, run, POINT_U);
}

static bool draw_pointwise_error(Drawing *drawing, const Run *run) {
  const Computation *computation = run->computation;
  Trace trace;
  TRY(trace_along(drawing, &computation->mesh, &trace) &&
      evaluate_exact(drawing, run, computation->problem->pde->t_end, &trace, trace.y));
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
  draw(drawing, &trace, 1, NULL, true);
  return true;
}

static bool draw_control(Drawing *drawing, const Run *run) {
  const char *name = equation_of(drawing, run)->F.control.name;
  if (!name)
    return true;
  const bool at_times = run->computation->solution.history.count;
  open_panel(drawing, "control", at_times ? label_of(drawing, run) : run_at_last_time(drawing, run),
             string_format(drawing->arena, "$%s$%s", typeset_name(drawing->arena, name),
                           equation_of(drawing, run)->pde->name
                               ? string_format(drawing->arena, " for $%s$", symbol_of(drawing, run))
                               : ""));
  const Snapshot last = computation_last(run->computation);
  return at_times ? draw_at_times(drawing, run, POINT_CONTROL)
                  : draw_sampled(drawing, run, &last, POINT_CONTROL, 1, NULL);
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
