#include "../support.h"

#include "formula/range.h"

#include <float.h>
#include <stdlib.h>

// uniform() makes an assertion, and so a system call, which is too slow for millions of draws.
static double draw(double lo, double hi) {
  static unsigned short seed[3] = {1, 2, 3};
  return lo + (hi - lo) * erand48(seed);
}

static size_t pick(size_t count) {
  return (size_t)draw(0, (double)count);
}

static size_t operand_count(Operation operation) {
  if (operation == OP_IF)
    return 3;
  return (operation <= OP_CHAIN && operation != OP_NEGATE) || operation >= OP_POLYGAMMA ? 2 : 1;
}

// Ordinary numbers, ends of domains, poles and extrema, their neighbours, and extreme magnitudes.
static double random_number(void) {
  static const double special[] = {0,   0,      1,      2,       3,       0.5,
                                   17,  M_PI_2, M_PI,   1.4616,  0.504,   171,
                                   710, 1001,   0x1p53, DBL_MIN, DBL_MAX, INFINITY};
  const double sign = pick(2) ? 1 : -1, point = sign * special[pick(COUNT(special))];
  switch (pick(6)) {
  case 0: return point + draw(-1, 1) * pow(10, draw(-16, 0));
  case 1: return sign * pow(10, pick(2) ? draw(-320, 308) : draw(-20, 20));
  case 2:
  case 3: return draw(-6, 6);
  default: return point + 0.0;
  }
}

static Interval random_interval(void) {
  const double a = random_number();
  const double b = pick(5) == 0 ? a : pick(2) ? random_number() : a + pow(10, draw(-15, 1));
  return pick(50) ? (Interval){fmin(a, b), fmax(a, b)} : (Interval){NAN, NAN};
}

static double random_point(Interval in) {
  const double share = draw(0, 1), inner = (1 - share) * in.lo + share * in.hi;
  const double candidates[] = {in.lo, in.hi, inner, inner, round(inner) + 0.0, random_number()};
  const double point = candidates[pick(COUNT(candidates))];
  return interval_contains(in, point) ? point : in.lo;
}

static void draw_operands(Operation operation, Interval in[MAX_OPERANDS]) {
  for (size_t k = 0; k < MAX_OPERANDS; k++)
    in[k] = k < operand_count(operation) ? random_interval() : (Interval){0, 0};
  if (operation == OP_POLYGAMMA)
    in[0].lo = in[0].hi = (double)pick(5);
}

// Library functions are monotone only to within their rounding errors.
static bool holds(Operation operation, Interval range, double value) {
  const double slack = operation == OP_POLYGAMMA ? 1e-12 * fmax(fabs(value), 1)
                       : operation > OP_SQRT     ? 8 * DBL_EPSILON * fabs(value)
                                                 : 0;
  return isnan(value) || interval_contains(range, value) ||
         interval_contains((Interval){range.lo - slack, range.hi + slack}, value);
}

START_TEST(a_range_holds_every_value) {
  for (Operation operation = OP_ADD; operation <= OP_ATAN2; operation++)
    for (int trial = 0; trial < 20000; trial++) {
      Interval in[MAX_OPERANDS];
      Lanes at[MAX_OPERANDS] = {{0}}, values;
      draw_operands(operation, in);
      const bool squares = operation == OP_MULTIPLY && trial % 2;
      in[1] = in[!squares];
      for (size_t k = 0; k < operand_count(operation); k++)
        for (size_t i = 0; i < LANES; i++)
          at[k][i] = squares && k ? at[0][i] : random_point(in[k]);
      const Interval range = operation_range(operation, in, squares).values;
      operation_apply(operation, NULL, at, &values);
      for (size_t i = 0; i < LANES; i++)
        if (!holds(operation, range, values[i]) || isnan(range.lo) != isnan(range.hi) ||
            range.lo > range.hi)
          ck_abort_msg("operation %d at %.17g in [%.17g, %.17g] and %.17g in [%.17g, %.17g] gives "
                       "%.17g, but its range is [%.17g, %.17g]",
                       operation, at[0][i], in[0].lo, in[0].hi, at[1][i], in[1].lo, in[1].hi,
                       values[i], range.lo, range.hi);
    }
}
END_TEST

// What a walk across the operands' box sees.
typedef struct {
  Interval values;
  double largest_step;
} Walk;

enum { WALK_STEPS = 128 * LANES - 1 };

static Walk walk_across(Operation operation, const Interval in[MAX_OPERANDS]) {
  Walk walk = {{NAN, NAN}, 0};
  double previous = NAN;
  for (size_t start = 0; start < WALK_STEPS; start += LANES) {
    Lanes at[MAX_OPERANDS], values;
    for (size_t k = 0; k < MAX_OPERANDS; k++)
      for (size_t i = 0; i < LANES; i++)
        at[k][i] = in[k].lo + interval_width(in[k]) * (double)(start + i) / WALK_STEPS;
    operation_apply(operation, NULL, at, &values);
    for (size_t i = 0; i < LANES; i++) {
      walk.values = (Interval){fmin(walk.values.lo, values[i]), fmax(walk.values.hi, values[i])};
      walk.largest_step = fmax(walk.largest_step, fabs(values[i] - previous));
      previous = values[i];
    }
  }
  return walk;
}

// A range of everything would hold every value too. Sines are never steep, so they are held to
// tight bounds alone.
START_TEST(without_a_switch_or_steepness_the_range_is_tight_and_the_change_is_gradual) {
  for (Operation operation = OP_ABS; operation <= OP_ATAN2; operation++) {
    int checked = 0;
    for (int trial = 0; trial < 300; trial++) {
      Interval in[MAX_OPERANDS] = {{0}};
      const size_t varied = operation == OP_POLYGAMMA ? 1 : pick(operand_count(operation));
      const double fixed = operation == OP_POLYGAMMA ? (double)pick(5)
                           : pick(2)                 ? draw(-3, 3)
                                                     : round(draw(-40, 40));
      in[!varied].lo = in[!varied].hi = operand_count(operation) > 1 ? fixed : 0;
      const double middle = trial % 4 ? draw(-4, 4) : 0, radius = pow(10, draw(-3, 2));
      in[varied] = (Interval){middle - radius, middle + radius};
      const Range range = operation_range(operation, in, false);
      if (range.switches || range.steep || isnan(interval_width(range.values)))
        continue;
      const Walk walk = walk_across(operation, in);
      const double change = interval_width(walk.values), noise = 1e-13 * fabs(walk.values.hi);
      const bool periodic = operation == OP_SIN || operation == OP_COS;
      ck_assert_msg(interval_width(range.values) <= 1.01 * change + noise &&
                        (periodic || walk.largest_step <= 0.1 * change + noise),
                    "operation %d on [%g, %g] and [%g, %g]", operation, in[0].lo, in[0].hi,
                    in[1].lo, in[1].hi);
      checked++;
    }
    ck_assert_msg(checked >= 10, "operation %d is seldom smooth: %d times", operation, checked);
  }
}
END_TEST

START_TEST(extrema_between_the_ends_are_exact) {
  const struct {
    Operation operation;
    Interval in[MAX_OPERANDS];
    double least;
  } cases[] = {{OP_GAMMA, {{0.5, 9}}, 0.8856031944108887},
               {OP_LGAMMA, {{1e-300, INFINITY}}, -0.12148629053584961},
               {OP_GAMMA, {{-1.99, -1.01}}, 2.3024072583396801},
               {OP_COSH, {{-1, 3}}, 1},
               {OP_POW, {{-2, 1}, {18, 18}}, 0},
               {OP_POW, {{-2, 1}, {17, 17}}, -131072},
               {OP_SIN, {{1e-20, 2e-20}}, 1e-20}};
  for (size_t i = 0; i < COUNT(cases); i++) {
    const double least = operation_range(cases[i].operation, cases[i].in, false).values.lo;
    ck_assert_msg(fabs(least - cases[i].least) <= 1e-14 * fabs(least), "case %zu: %.17g", i, least);
  }
}
END_TEST

START_TEST(the_range_of_a_table_holds_its_values_and_slopes) {
  Table table = {.x = (const double[]){-3, -1, 0, 0.5, 2}, .y = random_vector(5), .count = 5};
  ASSERT_OK(table_prepare(test_arena(), &table, test_error()));
  for (int trial = 0; trial < 4000; trial++) {
    const Interval in = random_interval();
    const bool slope = trial % 2;
    bool kinks = false, has_point = false;
    const Interval range = table_range(&table, slope, in, &kinks);
    for (size_t i = 0; i < table.count; i++)
      has_point |= interval_contains(in, table.x[i]);
    ck_assert_msg(holds(OP_TABLE, range, table_at(&table, slope, random_point(in))) &&
                      kinks == (has_point && in.lo < in.hi),
                  "on [%.17g, %.17g]", in.lo, in.hi);
  }
}
END_TEST

SUITE(formula_range, a_range_holds_every_value,
      without_a_switch_or_steepness_the_range_is_tight_and_the_change_is_gradual,
      extrema_between_the_ends_are_exact, the_range_of_a_table_holds_its_values_and_slopes)
