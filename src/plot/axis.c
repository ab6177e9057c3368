#include "plot/axis.h"

#include "formula/symbol.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static double to_linear(Axis axis, double value) {
  return axis.logarithmic ? log10(value) : value;
}

double axis_fraction(Axis axis, double value) {
  const double lo = to_linear(axis, axis.range.lo), hi = to_linear(axis, axis.range.hi);
  return (to_linear(axis, value) - lo) / (hi - lo);
}

double axis_value(Axis axis, double fraction) {
  const double lo = to_linear(axis, axis.range.lo), hi = to_linear(axis, axis.range.hi);
  return axis.logarithmic ? pow(10, lo + fraction * (hi - lo)) : lo + fraction * (hi - lo);
}

Point axis_fractions(Axis x, Axis y, Point point) {
  return (Point){axis_fraction(x, point.x), axis_fraction(y, point.y)};
}

Axis axis_widened(Axis axis, double below, double above) {
  return (Axis){{axis_value(axis, -below), axis_value(axis, 1 + above)}, axis.logarithmic};
}

static double round_step(double least) {
  const double decade = pow(10, floor(log10(least))), digits = least / decade;
  return decade * (digits <= 1.01 ? 1 : digits <= 2.02 ? 2 : digits <= 5.05 ? 5 : 10);
}

// A tick's label has all digits down to the step's. It is in fixed or scientific notation,
// whichever is shorter for the largest tick.
static const char *label_of(Arena *arena, double value, double step, double largest) {
  const int last = (int)floor(log10(step) + 1e-9), decimals = last < 0 ? -last : 0;
  const int digits = (int)floor(log10(largest) + 1e-9) - last;
  if (value == 0)
    return "$0$";
  if (strlen(string_format(arena, "%.*f", decimals, largest)) <= (size_t)abs(digits) + 5)
    return string_format(arena, "$%.*f$", decimals, value);
  const int own = (int)floor(log10(fabs(value)) + 1e-9) - last;
  return string_format(
      arena, "$%s$", typeset_number(arena, string_format(arena, "%.*e", own > 0 ? own : 0, value)));
}

Ticks axis_ticks(Arena *arena, Axis axis, size_t intervals) {
  const double lo = to_linear(axis, axis.range.lo), hi = to_linear(axis, axis.range.hi);
  const double least = (hi - lo) / (double)intervals;
  const double step = axis.logarithmic ? ceil(least - 0.01) : round_step(least),
               first = ceil(lo / step - 1e-6);
  Ticks ticks = {0};
  for (size_t i = 0; i <= intervals && (first + (double)i - 1e-6) * step <= hi; i++) {
    const double at = (first + (double)i) * step;
    (void)PUSH(arena, ticks.items, ticks.count,
               axis.logarithmic ? (Tick){pow(10, at), string_format(arena, "$10^{%.0f}$", at + 0.0)}
                                : (Tick){at, label_of(arena, at, step, fmax(fabs(lo), fabs(hi)))});
  }
  return ticks;
}
