#include "manuscript/figure/panels.h"

#include "dg/space/transfer.h"
#include "manuscript/text/labels.h"
#include "study/measure.h"

#include <math.h>

// A node is on a kink or a jump if ux or u changes across it by this share of its largest size.
static const double visible_jump = 0.05;

typedef enum { ON_SMOOTH_PART = 1, ON_KINK = 2, ON_JUMP = 4 } NodeKind;

static bool jumps_at(const Piecewise *v, size_t node, double size) {
  const size_t cells = v->mesh.cells;
  const double inside = 1 - 1e-6;
  const double left = piecewise_at(v, mesh_point(&v->mesh, (node + cells - 1) % cells, inside)),
               right = piecewise_at(v, mesh_point(&v->mesh, node % cells, -inside));
  return fabs(right - left) > visible_jump * size;
}

// Draws the nodes of these kinds as upright strokes, and returns the kinds that it has drawn.
static unsigned draw_nodes(Plot *plot, const Computation *computation, unsigned kinds,
                           double height) {
  const Problem *problem = computation->problem;
  const History *history = &computation->solution.history;
  unsigned drawn = 0;
  FOR_EACH(at, history->snapshots, history->count) {
    const Mesh *mesh = &at->u.mesh;
    const double size = largest_gap(&at->u, NULL, problem->domain).size,
                 slope = fmax(largest_gap(&at->ux, NULL, problem->domain).size,
                              size / interval_width(problem->domain));
    for (size_t j = 0; j <= mesh->cells; j++) {
      const bool inner = pde_is_periodic(problem->pde) || (j > 0 && j < mesh->cells);
      const NodeKind kind = inner && jumps_at(&at->u, j, size)     ? ON_JUMP
                            : inner && jumps_at(&at->ux, j, slope) ? ON_KINK
                                                                   : ON_SMOOTH_PART;
      if (!(kinds & kind))
        continue;
      drawn |= kind;
      plot_point(plot, mesh->nodes[j], at->t - height / 2);
      plot_point(plot, mesh->nodes[j], at->t + height / 2);
      plot_break_line(plot);
    }
  }
  return drawn;
}

static const char *x_label(const Drawing *drawing, const Run *run) {
  return drawing->study->count == 1
             ? "$x$"
             : string_format(drawing->arena, "$x$\\quad(%s)", label_row(drawing->arena, run->row));
}

// The wide grey strokes lie under the others, and are twice as tall, so they show in grey print.
void panel_of_nodes(Drawing *drawing, const Run *run) {
  const History *history = &run->computation->solution.history;
  const Problem *problem = run->computation->problem;
  Plot *plot = &drawing->plot;
  if (!history->count)
    return;
  const double height =
      fabs(problem->pde->t_end - problem->pde->t_start) / fmax((double)history->count - 1, 10);
  plot_panel(plot, "nodes", PANEL_FUNCTION, x_label(drawing, run), "$t$");
  Curve *rough = plot_curve(plot, STROKE_EXACT, NULL);
  const unsigned found = draw_nodes(plot, run->computation, ON_KINK | ON_JUMP, height);
  if (rough && found)
    rough->label = found == ON_KINK ? "kink" : found == ON_JUMP ? "jump" : "kink or jump";
  else if (rough) // Gnuplot cannot skip a curve without points.
    plot->panels[plot->count - 1].count--;
  plot_curve(plot, 1, NULL);
  draw_nodes(plot, run->computation, ON_SMOOTH_PART | ON_KINK | ON_JUMP, height / 2);
}

void panel_of_work(Drawing *drawing) {
  const Study *study = drawing->study;
  const Run *first = study->rows->runs;
  if (!first->value || !run_accuracy(first) || !string_is(first->value, run_accuracy(first)))
    return;
  plot_panel(&drawing->plot, "work", PANEL_ERRORS, "accuracy", "counted work");
  FOR_EACH(run, first, study->rows->count)
    plot_tick(&drawing->plot, run->parameter, label_entry(drawing->arena, run));
  FOR_EACH(row, study->rows, study->count) {
    if (row->file)
      continue;
    plot_curve(&drawing->plot, (int)(row - study->rows) + 1,
               study->count > 1 ? label_row(drawing->arena, row) : NULL);
    FOR_EACH(run, row->runs, row->count)
      plot_point(&drawing->plot, run->parameter, run_value(run, "work"));
  }
}
