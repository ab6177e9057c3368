// Samples functions of x along a mesh, as the curves of a panel.
#ifndef LDG_MANUSCRIPT_FIGURE_CURVES_H
#define LDG_MANUSCRIPT_FIGURE_CURVES_H

#include "manuscript/figure/panels.h"

// Points along a mesh. They crowd where its cells do, and so follow a layer.
typedef struct {
  double *x, *y;
  size_t count, per_cell; // per_cell is 0 for one curve
} Trace;

static inline const Equation *drawn_equation(const Drawing *drawing, const Run *run) {
  return &run->computation->problem->equations[drawing->unknown];
}

// Lays out the points. The values are still to be filled in.
bool trace_along(const Drawing *drawing, const Mesh *whole, Trace *trace);

// The exact solution, or at the last time the finer run.
bool trace_exact(const Drawing *drawing, const Run *run, double t, const Trace *trace, double y[]);

// Each of the following adds curves to the last panel.
void curve_of_trace(Drawing *drawing, const Trace *trace, int stroke, const char *label,
                    bool cell_by_cell);

bool curve_of_solution(Drawing *drawing, const Run *run, const Snapshot *snapshot, PointField field,
                       int stroke, const char *label);

// Nothing if the run was solved by itself, as for `ldg plot`, and has no exact solution.
bool curve_of_exact(Drawing *drawing, const Run *run, double t, bool labelled);

// The obstacle, and the study's own `curves`.
bool curves_of_others(Drawing *drawing, const Run *run);

#endif
