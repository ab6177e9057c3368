// Slope marks: a triangle under the last step of a curve, and a label that a line ties to its end.
#ifndef LDG_PLOT_MARKS_H
#define LDG_PLOT_MARKS_H

#include "plot/axis.h"

// The fraction of a panel's height that a mark's label needs, at the usual size.
#define MARK_HEIGHT 0.085

// For the step from `from` to `end` of the curve with the stroke `owner`, on logarithmic axes.
void marks_add(Plot *plot, int owner, Point from, Point end, const char *label);

// Does x shrink along the first marked step, as h and dt do?
bool marks_run_leftwards(const Panel *panel);

// Stacks the labels of curves that end together, in the order of their ends. If a label then covers
// a curve, a symbol or another label, the labels move to clear places nearby.
// Returns how awkward those places are, in lengths of leader line; 0 if the stacks were clear.
double marks_spread(Arena *arena, Panel *panel, Axis x, Axis y);

// The room that a slope mark's label takes.
Rectangle marks_label_box(const Curve *mark, Axis x, Axis y);

#endif
