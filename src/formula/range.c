#include "formula/range.h"

#include <math.h>

static const Interval everything = {-INFINITY, INFINITY}, undefined = {NAN, NAN};

// A function is steep if two of the seven steps between its samples make up this share of its
// variation. That is so for exp over a range of 12, and for tanh over 15.
static const double steep_share = 0.97;

// A power is steep if it changes by this factor, which is that of exp over a range of 12.
static const double steep_growth = 1.6e5;

// Near a singularity a function changes on the scale of the distance to it. So it is steep if its
// operand ranges over this many times that distance, which is where samples find 1/x steep too.
static const double steep_ratio = 31;

// Extends an interval to include `value`, unless that is NaN. `undefined` is the empty interval.
static Interval extended(Interval hull, double value) {
  return (Interval){value < hull.lo || isnan(hull.lo) ? value : hull.lo,
                    value > hull.hi || isnan(hull.hi) ? value : hull.hi};
}

static Interval between(double a, double b) {
  return extended((Interval){a, a}, b);
}

static Interval hull_of(Interval a, Interval b) {
  return extended(extended(a, b.lo), b.hi);
}

static Interval intersection(Interval a, Interval b) {
  return a.lo <= b.hi && b.lo <= a.hi
             ? (Interval){a.lo > b.lo ? a.lo : b.lo, a.hi < b.hi ? a.hi : b.hi}
             : undefined;
}

static Interval magnitude(Interval a) {
  const Interval ends = between(fabs(a.lo), fabs(a.hi));
  return interval_contains(a, 0) ? extended(ends, 0) : ends;
}

static double distance_to(Interval a, double value) {
  return a.lo > value ? a.lo - value : a.hi < value ? value - a.hi : 0;
}

static bool varies(Interval a) {
  return a.lo < a.hi;
}

static bool crosses(Interval a, double value) {
  return varies(a) && interval_contains(a, value);
}

static bool may_cross(Interval a, Interval b) {
  return a.lo <= b.hi && b.lo <= a.hi && (varies(a) || varies(b));
}

// Is `a` wide compared with its distance from a singularity?
static bool nears_singularity(Interval a, double distance) {
  return interval_width(a) > steep_ratio * distance;
}

// The range of a function that is monotone in each operand.
static Interval at_corners(double (*function)(double, double), Interval a, Interval b) {
  return hull_of(between(function(a.lo, b.lo), function(a.lo, b.hi)),
                 between(function(a.hi, b.lo), function(a.hi, b.hi)));
}

// An infinite end stands for large finite values too, and 0 times those is 0.
static double times(double a, double b) {
  return isnan(a * b) ? 0 : a * b;
}

static double over(double a, double b) {
  return a / b;
}

static Range quotient(Interval a, Interval b) {
  return (Range){interval_contains(b, 0) ? everything : at_corners(over, a, b),
                 .steep = nears_singularity(b, distance_to(b, 0))};
}

static Range comparison(Operation operation, Interval a, Interval b) {
  if (may_cross(a, b))
    return (Range){{0, 1}, .switches = true};
  const double truth = operation == OP_EQUAL     ? a.lo == b.lo
                       : operation == OP_AT_MOST ? a.lo <= b.lo
                                                 : a.lo < b.lo;
  // OP_BEATS is 0 wherever an operand is undefined, which the operand's range does not show.
  return (Range){.values = {operation == OP_BEATS ? 0 : truth, truth}};
}

static Range extreme(double (*choose)(double, double), Interval a, Interval b) {
  return (Range){{choose(a.lo, b.lo), choose(a.hi, b.hi)}, .switches = may_cross(a, b)};
}

// The slopes at the ends show which extrema lie between them, however large the angle is.
static Interval sinusoid(Interval a, bool sine) {
  if (!(interval_width(a) < 2 * M_PI))
    return (Interval){-1, 1};
  const Interval sines = {sin(a.lo), sin(a.hi)}, cosines = {cos(a.lo), cos(a.hi)};
  const Interval ends = sine ? between(sines.lo, sines.hi) : between(cosines.lo, cosines.hi);
  const bool rises_first = sine ? cosines.lo > 0 : sines.lo < 0,
             rises_last = sine ? cosines.hi > 0 : sines.hi < 0;
  if (rises_first != rises_last)
    return extended(ends, rises_first ? 1 : -1);
  return interval_width(a) > M_PI ? (Interval){-1, 1} : ends;
}

// A function of one operand. `parameter` is the exponent of a power, or the order of a polygamma.
typedef struct {
  Operation operation;
  double parameter;
} Unary;

static void evaluate(Unary function, const Lanes *x, Lanes *values) {
  const Lanes parameter = (Lanes){0} + function.parameter;
  const bool swapped = function.operation == OP_POLYGAMMA;
  const Lanes operands[] = {swapped ? parameter : *x, swapped ? *x : parameter, parameter};
  operation_apply(function.operation, NULL, operands, values);
}

static double value_at(Unary function, double x) {
  const Lanes points = (Lanes){0} + x;
  Lanes values;
  evaluate(function, &points, &values);
  return values[0];
}

// The hull of equally spaced samples, the ends among them: the range of a monotone function.
static Range sampled(Unary function, Interval a) {
  const double huge = 1e300; // replaces an infinite end when the inner samples are placed
  const Interval finite = {a.lo < -huge ? -huge : a.lo, a.hi > huge ? huge : a.hi};
  Lanes x, values;
  for (size_t i = 0; i < LANES; i++) {
    const double share = (double)i / (LANES - 1);
    const double point = (1 - share) * finite.lo + share * finite.hi;
    x[i] = interval_contains(a, point) ? point : a.lo;
  }
  x[0] = a.lo;
  x[LANES - 1] = a.hi;
  evaluate(function, &x, &values);
  Range range = {.values = {values[0], values[0]}};
  double variation = 0, largest_step = 0, second_step = 0;
  for (size_t i = 1; i < LANES; i++) {
    const double step = fabs(values[i] - values[i - 1]);
    range.values = extended(range.values, values[i]);
    variation += step;
    second_step = step > largest_step ? largest_step : step > second_step ? step : second_step;
    largest_step = step > largest_step ? step : largest_step;
  }
  range.steep =
      isinf(interval_width(range.values)) || largest_step + second_step > steep_share * variation;
  return range;
}

static Range monotone(Operation operation, Interval a) {
  return sampled((Unary){operation, 0}, a);
}

static Range staircase(Operation operation, Interval a) {
  const Interval values = monotone(operation, a).values;
  return (Range){values, .switches = varies(values)};
}

// The range of a monotone function, such as sqrt or log, whose branch point is `distance` from `a`.
// That point is a switch even where the function stays finite: sqrt(x^2) has a kink.
static Range near_branch_point(Operation operation, Interval a, Interval domain, double distance) {
  const Interval inside = intersection(a, domain);
  if (isnan(inside.lo))
    return (Range){.values = undefined};
  Range range = monotone(operation, inside);
  range.switches = varies(a) && distance == 0;
  range.steep |= nears_singularity(a, distance);
  return range;
}

static Range tangent(Interval a) {
  const bool has_pole = interval_width(a) > M_PI || cos(a.lo) * cos(a.hi) < 0;
  return has_pole ? (Range){everything, .steep = true} : monotone(OP_TAN, a);
}

// Bisects for the zero of an increasing function in `a`. Returns a.lo if there is no sign change.
static double sign_change(Unary function, Interval a) {
  if (!(value_at(function, a.lo) < 0 && value_at(function, a.hi) > 0))
    return a.lo;
  // The zero locates an extremum, whose value is exact once its place is known to half the digits.
  while (interval_width(a) > 1e-9 * fmin(fabs(a.lo), 1) && interval_middle(a) > a.lo &&
         interval_middle(a) < a.hi) {
    const double middle = interval_middle(a);
    *(value_at(function, middle) < 0 ? &a.lo : &a.hi) = middle;
  }
  return a.lo;
}

// The gamma function, its logarithm and the derivatives of that have poles at 0, -1, -2 and so on.
// Between two poles the polygammas of even order increase. The others have at most one extremum,
// at the zero of the next polygamma.
static Range gamma_family(Unary function, Interval a) {
  const double distance = a.lo > 0 ? a.lo : fmin(a.lo - floor(a.lo), floor(a.lo) + 1 - a.hi);
  if (!(distance > 0))
    return (Range){everything, .steep = varies(a)};
  const bool is_polygamma = function.operation == OP_POLYGAMMA;
  Range range = sampled(function, a);
  range.steep |= nears_singularity(a, distance);
  const Unary slope = {OP_POLYGAMMA, is_polygamma ? function.parameter + 1 : 0};
  // The only extremum on the positive side is near 1.46, and GSL fails on extreme arguments.
  const Interval searched = a.lo > 0 ? intersection(a, (Interval){1, 2}) : a;
  if (fmod(slope.parameter, 2) == 0)
    range.values = extended(range.values, value_at(function, sign_change(slope, searched)));
  return range;
}

static Interval power_values(Interval base, Interval exponent) {
  const Interval positive = intersection(base, (Interval){0.0, INFINITY}),
                 negative = intersection(base, (Interval){-INFINITY, -0.0});
  Interval values = isnan(positive.lo) ? undefined : at_corners(pow, positive, exponent);
  if (!(base.lo < 0))
    return values;
  if (!varies(exponent))
    return hull_of(values, at_corners(pow, negative, exponent));
  // A negative base has powers of either sign, but only at whole exponents.
  const double largest = at_corners(pow, magnitude(negative), exponent).hi;
  return ceil(exponent.lo) <= exponent.hi || isinf(base.lo)
             ? hull_of(values, (Interval){-largest, largest})
             : values;
}

static Range power(Interval base, Interval exponent) {
  const Interval values = power_values(base, exponent);
  const bool whole = !varies(exponent) && exponent.lo == floor(exponent.lo);
  if (whole && exponent.lo >= 0) // a polynomial, which has no singularity
    return (Range){values, .steep = sampled((Unary){OP_POW, exponent.lo}, magnitude(base)).steep};
  if (isnan(values.lo))
    return (Range){.values = undefined};
  const Interval sizes = magnitude(values);
  return (Range){values,
                 .switches = crosses(base, 0) || (base.lo == 0 && crosses(exponent, 0)) ||
                             (base.lo < 0 && varies(exponent)),
                 .steep = nears_singularity(base, distance_to(base, 0)) ||
                          sizes.hi > steep_growth * sizes.lo};
}

// The angle of the point (x, y) jumps across the negative x axis, and is singular at the origin.
static Range angle(Interval y, Interval x) {
  const double distance = hypot(distance_to(y, 0), distance_to(x, 0));
  const bool jumps = (crosses(y, 0) && x.lo <= 0) || (distance == 0 && varies(x));
  return (Range){jumps ? (Interval){-M_PI, M_PI} : at_corners(atan2, y, x), .switches = jumps,
                 .steep = nears_singularity(y, distance) || nears_singularity(x, distance)};
}

static Range range_of_function(Operation operation, Interval a) {
  const Interval from_zero = {0, INFINITY}, unit = {-1, 1};
  switch (operation) {
  case OP_SIGN:
  case OP_FLOOR:
  case OP_CEIL:
  case OP_ROUND:
  case OP_TRUNC: return staircase(operation, a);
  case OP_SQRT:
  case OP_LOG: return near_branch_point(operation, a, from_zero, distance_to(a, 0));
  case OP_CBRT: return near_branch_point(operation, a, everything, distance_to(a, 0));
  case OP_LOG1P:
    return near_branch_point(operation, a, (Interval){-1, INFINITY}, distance_to(a, -1));
  case OP_ACOSH: return near_branch_point(operation, a, (Interval){1, INFINITY}, distance_to(a, 1));
  case OP_ASIN:
  case OP_ACOS:
  case OP_ATANH: return near_branch_point(operation, a, unit, distance_to(magnitude(a), 1));
  case OP_ATAN:
  case OP_ASINH: // Their branch points are i and -i.
    return near_branch_point(operation, a, everything, hypot(distance_to(a, 0), 1));
  case OP_SIN:
  case OP_COS: return (Range){.values = sinusoid(a, operation == OP_SIN)};
  case OP_TAN: return tangent(a);
  case OP_COSH: return monotone(operation, magnitude(a));
  case OP_GAMMA:
  case OP_LGAMMA: return gamma_family((Unary){operation, 0}, a);
  case OP_EXP:
  case OP_EXPM1:
  case OP_SINH:
  case OP_TANH:
  case OP_ERF:
  case OP_ERFC: return monotone(operation, a);
  default: return (Range){.values = everything};
  }
}

// The jump of an `if` is reported by the comparison in its test.
static Interval choice(Interval test, Interval then, Interval otherwise) {
  return !interval_contains(test, 0) ? then : varies(test) ? hull_of(then, otherwise) : otherwise;
}

Range operation_range(Operation operation, const Interval in[MAX_OPERANDS], bool squares) {
  const Interval a = in[0], b = in[1];
  if (isnan(a.lo) || (isnan(b.lo) && operation != OP_IF)) {
    const bool vanishes =
        operation == OP_BEATS || (operation == OP_CHAIN && interval_contains(b, 0));
    return (Range){.values = vanishes ? (Interval){0, 0} : undefined};
  }
  switch (operation) {
  case OP_ADD: return (Range){.values = between(a.lo + b.lo, a.hi + b.hi)};
  case OP_SUBTRACT: return (Range){.values = between(a.lo - b.hi, a.hi - b.lo)};
  case OP_NEGATE: return (Range){.values = {-a.hi, -a.lo}};
  case OP_MULTIPLY:
  case OP_CHAIN:
    return (Range){.values = squares ? at_corners(times, magnitude(a), magnitude(a))
                                     : at_corners(times, a, b)};
  case OP_DIVIDE: return quotient(a, b);
  case OP_MIN: return extreme(fmin, a, b);
  case OP_MAX: return extreme(fmax, a, b);
  case OP_LESS:
  case OP_BEATS:
  case OP_AT_MOST:
  case OP_EQUAL: return comparison(operation, a, b);
  case OP_IF: return (Range){.values = choice(a, b, in[2])};
  case OP_FROZEN: return (Range){.values = a};
  case OP_ABS: return (Range){magnitude(a), .switches = crosses(a, 0)};
  case OP_POLYGAMMA: return gamma_family((Unary){operation, a.lo}, b);
  case OP_POW: return power(a, b);
  case OP_ATAN2: return angle(a, b);
  default: return range_of_function(operation, a);
  }
}
