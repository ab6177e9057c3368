#include "manuscript/figure/curves.h"

#include "formula/program.h"
#include "formula/typeset.h"
#include "problem/columns.h"

#include <math.h>

// On meshes finer than OPEN_CELLS no jump could be seen, and a function is drawn as one curve.
enum { SAMPLES = 600, OPEN_CELLS = 400, MOST_SAMPLES = 6000 };

// The ends of a cell are taken a little inside it, so that a jump shows.
bool trace_along(const Drawing *drawing, const Mesh *whole, Trace *trace) {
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

void curve_of_trace(Drawing *drawing, const Trace *trace, int stroke, const char *label,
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

bool trace_exact(const Drawing *drawing, const Run *run, double t, const Trace *trace, double y[]) {
  const Problem *problem = run->computation->problem;
  if (!run->reference)
    return evaluate(drawing, problem, drawn_equation(drawing, run)->exact.node, t, trace, y);
  const Piecewise finer = piecewise_unknown(&run->reference->solution.u, drawing->unknown);
  for (size_t i = 0; i < trace->count; i++)
    y[i] = piecewise_at(&finer, trace->x[i]);
  return true;
}

bool curve_of_solution(Drawing *drawing, const Run *run, const Snapshot *snapshot, PointField field,
                       int stroke, const char *label) {
  Trace trace;
  TRY(trace_along(drawing, &snapshot->u.mesh, &trace) &&
      column_sample(run->computation->problem, snapshot, run->computation->solution.parameters,
                    (SolutionColumn){NULL, drawing->unknown, field}, trace.x, trace.count, trace.y,
                    drawing->error));
  // Only u on a given mesh is drawn cell by cell, since a dash pattern restarts in each cell.
  curve_of_trace(drawing, &trace, stroke, label,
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

bool curve_of_exact(Drawing *drawing, const Run *run, double t, bool labelled) {
  if (run->reference ? !run->measured : !run->computation->problem->has_exact)
    return true;
  const Syntax *exact = drawn_equation(drawing, run)->exact.syntax;
  const char *label = run->reference ? "finer run"
                      : exact->kind == SYNTAX_NAME && drawing->study->curves
                          ? formula_label(drawing, run, exact)
                          : "exact";
  Trace trace;
  TRY(trace_along(drawing, &(run->reference ? run->reference : run->computation)->mesh, &trace) &&
      trace_exact(drawing, run, t, &trace, trace.y));
  curve_of_trace(drawing, &trace, STROKE_EXACT, labelled ? label : NULL, false);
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
      graph_evaluate(computation->problem->scope.graph, drawn_equation(drawing, run)->obstacle.node,
                     inputs.of, trace->count, trace->y, drawing->error));
  curve_of_trace(drawing, trace, stroke, "obstacle", false);
  return true;
}

// The study's own curves go with the first unknown.
bool curves_of_others(Drawing *drawing, const Run *run) {
  Problem *problem = run->computation->problem;
  const Equation *own = drawn_equation(drawing, run);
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
    curve_of_trace(drawing, &trace, STROKE_OTHER - (int)i,
                   formula_label(drawing, run, curve.syntax), false);
  }
  return !own->obstacle.syntax || (problem->has_exact && own->obstacle.node == own->exact.node) ||
         draw_obstacle(drawing, run, STROKE_OTHER - (int)curves.count, &trace);
}
