#include "manuscript/figure/panels.h"

#include "manuscript/text/labels.h"

#include <math.h>

void panels_of_parameters(Drawing *drawing, const Row *row) {
  const Problem *problem = row->runs->computation->problem;
  if (isnan(row->runs->parameter) || !row_sweeps_the_problem(row))
    return;
  const char **names = problem->scope.unknowns.parameters.names;
  FOR_EACH(name, names, problem->system.named_parameters) {
    plot_panel(&drawing->plot, "parameter", PANEL_FUNCTION,
               label_quantity(drawing->arena, drawing->study, *name),
               label_heading(drawing->arena, row->runs));
    plot_curve(&drawing->plot, 1, NULL);
    FOR_EACH(run, row->runs, row->count)
      plot_point(&drawing->plot, run->computation->solution.parameters[name - names],
                 run->parameter);
  }
}
