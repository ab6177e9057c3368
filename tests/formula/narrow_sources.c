// -uxx = source on (0, 1) with u = 0 at both ends, where the first meshes miss the source. Green's
// function gives u(1/2) = m c/2 for a source of mass m whose centre c lies left of 1/2.
#include "../support.h"

static void assert_middle(const char *source, double expected) {
  const Solution *solution =
      adapt(string_format(test_arena(),
                          "domain: [0, 1]; define: {Z: (x - 0.3137)/1e-4}; F: -uxx - %s; left: 0; "
                          "right: 0",
                          source),
            "");
  const double middle = piecewise_at(&solution->u, 0.5);
  ck_assert_msg(fabs(middle - expected) < 2e-6 * expected && !*solution->warning,
                "%s: %.9g, not %.9g. %s", source, middle, expected, solution->warning);
}

static double atan_integrated_twice(double y) {
  return ((y * y - 1) * atan(y) + y - y * log1p(y * y)) / 2;
}

// u(1/2) for the source atan(x - c).
static double response_to_atan(double c) {
  return (atan_integrated_twice(-c) + atan_integrated_twice(1 - c)) / 2 -
         atan_integrated_twice(0.5 - c);
}

static double response_to_box(double from, double to) {
  return (to - from) * (from + to) / 4;
}

// atan2(y, -1) is pi sign(y) - atan(y).
START_TEST(a_box_between_two_branch_cuts_is_found) {
  const double a = 0.3137, b = 0.3138;
  const double expected =
      1e3 * (2 * M_PI * response_to_box(a, b) - response_to_atan(a) + response_to_atan(b));
  ck_assert_double_eq_tol(expected, 0.0869, 5e-5);
  assert_middle("1e3*(atan2(x - 0.3137, -1) - atan2(x - 0.3138, -1))", expected);
}
END_TEST

// The gamma function takes its value at 1.4617 again at `left_of_minimum`, and its value at -0.504
// again at `left_of_maximum`. Both were found by Newton's method with 30 digits.
START_TEST(a_box_around_an_extremum_of_the_gamma_function_is_found) {
  const double left_of_minimum = 1.4615642913411772, left_of_maximum = -0.50416601611304289;
  assert_middle("(tgamma(Z*1e-4 + 1.5) < tgamma(1.4617))",
                response_to_box(left_of_minimum - 1.1863, 1.4617 - 1.1863));
  assert_middle("(lgamma(Z*1e-4 + 1.5) < lgamma(1.4617))",
                response_to_box(left_of_minimum - 1.1863, 1.4617 - 1.1863));
  assert_middle("(tgamma(Z*1e-4 - 0.45) > tgamma(-0.504) and x < 0.5)",
                response_to_box(left_of_maximum + 0.7637, -0.504 + 0.7637));
}
END_TEST

START_TEST(a_bump_made_of_any_function_is_found) {
  const double fransen_robinson = 2.8077702420285194; // the integral of 1/tgamma over (0, inf)
  const struct {
    const char *shape;
    double integral; // over Z
  } bumps[] = {{"1/tgamma(min(abs(Z), 170))", 2 * fransen_robinson},
               {"exp(-lgamma(abs(Z)))", 2 * fransen_robinson},
               {"2^(-Z^2)", sqrt(M_PI / M_LN2)},
               {"(1 + Z^2)^-20.5", sqrt(M_PI) * tgamma(20) / tgamma(20.5)},
               {"(-1/(1 + Z^2))^20", sqrt(M_PI) * tgamma(19.5) / tgamma(20)},
               {"cos(Z/1e4)^1e8", sqrt(2 * M_PI)},
               {"sqrt((Z + 1)^2) - 2*sqrt(Z^2) + sqrt((Z - 1)^2)", 2},
               {"hypot(Z + 1, 1) - 2*hypot(Z, 1) + hypot(Z - 1, 1)", 2},
               {"exp(-hypot(Z, 0)^2)", sqrt(M_PI)},
               {"exp(-Z^2)*sin(Z)/Z", M_PI * erf(0.5)}};
  for (size_t i = 0; i < COUNT(bumps); i++)
    assert_middle(string_format(test_arena(), "1e4*(%s)", bumps[i].shape),
                  bumps[i].integral * 0.3137 / 2);
}
END_TEST

SUITE(formula_narrow_sources, a_box_between_two_branch_cuts_is_found,
      a_box_around_an_extremum_of_the_gamma_function_is_found, a_bump_made_of_any_function_is_found)
