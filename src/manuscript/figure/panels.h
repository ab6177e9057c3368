// The kinds of panel that a study's figure can have. Each function adds panels to the drawing.
#ifndef LDG_MANUSCRIPT_FIGURE_PANELS_H
#define LDG_MANUSCRIPT_FIGURE_PANELS_H

#include "manuscript/text/notation.h"
#include "plot/plot.h"
#include "verify/verdict.h"

enum { ROWS_PER_PANEL = 9 }; // There are nine styles of line.

typedef struct {
  Arena *arena;
  const Verification *verification; // NULL leaves out the published errors.
  const Study *study;
  Plot plot;
  Error *error;
  size_t unknown; // that the present panel shows
} Drawing;

// Functions of x, in function_panels.c. A system gets one panel for each unknown.

// The runs over the exact solution or the finer run. `by_column` labels them by their swept values.
bool panel_of_solutions(Drawing *drawing, const Run *const runs[], size_t count, bool by_column);

// The runs of a sweep, spread evenly over panels of at most `most` curves, up to ROWS_PER_PANEL.
bool panels_of_sweep(Drawing *drawing, const Row *row, size_t most);

// One run at each of its times.
bool panel_of_times(Drawing *drawing, const Run *run);

// The same if the run keeps times, and otherwise its last solution.
bool panel_of_run(Drawing *drawing, const Run *run);

bool panel_of_pointwise_error(Drawing *drawing, const Run *run);

// Nothing if F has no control.
bool panel_of_control(Drawing *drawing, const Run *run);

// The widths of the cells in each run of the row.
void panel_of_meshes(Drawing *drawing, const Row *row);

// The swept value against each parameter, as in a bifurcation diagram, in parameter_panels.c.
// Nothing unless the row sweeps a number that changes the problem.
void panels_of_parameters(Drawing *drawing, const Row *row);

// What a run to an accuracy chose and what that cost, in adaptation_panels.c.

// The nodes at each of the run's times, with those on a kink or a jump set apart. Nothing if the
// run keeps no times.
void panel_of_nodes(Drawing *drawing, const Run *run);

// The counted work of each row against the accuracy. Nothing unless the study sweeps the accuracy.
void panel_of_work(Drawing *drawing);

// Errors on logarithmic axes, in error_panels.c.

// One panel for each error, against the cells, the swept value, or with an accuracy the unknowns.
void panels_of_errors(Drawing *drawing);

// One panel for each error and each value under `against`, as in a work-precision diagram.
void panels_of_errors_against_values(Drawing *drawing);

// For rows of one run each.
#define DEGREE_AXIS "degree $" SYMBOL_R "$"
void panels_of_errors_by_degree(Drawing *drawing);

// Whichever of these suits the study, in figure.c.
void panels_of_convergence(Drawing *drawing);

#endif
