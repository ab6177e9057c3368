#include "plot/axis.h"

#include "formula/symbol.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// It takes three ticks to show that a scale is logarithmic.
enum { LEAST_LOGARITHMIC_TICKS = 3 };

// Numbers in this range take no more room written out than with a power of ten.
static const Interval plain_numbers = {1e-4, 1e5};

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

// All labels have the same notation.
static Ticks ticks_at_1_2_5(Arena *arena, Interval range) {
  static const double digits[] = {1, 2, 5};
  const bool plain =
      interval_contains(plain_numbers, range.lo) && interval_contains(plain_numbers, range.hi);
  Ticks ticks = {0};
  for (int power = (int)floor(log10(range.lo)); power <= log10(range.hi); power++)
    FOR_EACH(digit, digits, COUNT(digits)) {
      const double at = *digit * pow(10, power);
      const char *number = plain ? string_format(arena, "%g", at)
                                 : typeset_number(arena, string_format(arena, "%.0e", at));
      if (interval_contains(range, at))
        (void)PUSH(arena, ticks.items, ticks.count,
                   (Tick){at, string_format(arena, "$%s$", number)});
    }
  return ticks;
}

Ticks axis_ticks_at_any_span(Arena *arena, Axis axis, size_t intervals) {
  // An axis that reaches 0 or infinity has no place for any tick.
  if (!isfinite(log10(axis.range.lo) - log10(axis.range.hi)))
    return (Ticks){0};
  if (floor(log10(axis.range.hi)) - ceil(log10(axis.range.lo)) + 1 >= LEAST_LOGARITHMIC_TICKS)
    return axis_ticks(arena, axis, intervals);
  const Ticks ticks = ticks_at_1_2_5(arena, axis.range);
  return ticks.count >= LEAST_LOGARITHMIC_TICKS
             ? ticks
             : axis_ticks(arena, (Axis){axis.range, false}, intervals);
}
