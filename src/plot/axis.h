// An axis: its range, and ticks at round numbers whose labels all differ.
#ifndef LDG_PLOT_AXIS_H
#define LDG_PLOT_AXIS_H

#include "base/interval.h"
#include "plot/plot.h"

typedef struct {
  Interval range;
  bool logarithmic;
} Axis;

// From 0 at the axis's start to 1 at its end, and back.
double axis_fraction(Axis axis, double value);
double axis_value(Axis axis, double fraction);
Point axis_fractions(Axis x, Axis y, Point point);

// Extends the axis at each end by these fractions of its length.
Axis axis_widened(Axis axis, double below, double above);

// At most `intervals` + 1 ticks.
Ticks axis_ticks(Arena *arena, Axis axis, size_t intervals);

// For a rising logarithmic axis of any span: powers of ten if it has enough of them, or else 1, 2
// and 5 times those, or else equal steps.
Ticks axis_ticks_at_any_span(Arena *arena, Axis axis, size_t intervals);

#endif
