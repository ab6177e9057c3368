#include "../../support.h"

#include "base/csv.h"
#include "base/unicode.h"

#include <stdlib.h>

#define PROBLEM(name) "tests/problems/" name ".yaml"
#define ON_01 "domain: [0, 1]; "

START_TEST(cash_s_problems_reach_the_default_accuracy) {
  enum { NAME, EPS, F, A, B, LEFT_VALUE, RIGHT_VALUE, POINTS, VALUES };
  const char *file = "tests/problems/cash.csv";
  Sheet sheet;
  ASSERT_OK(csv_parse(test_arena(), file, unicode_read_file(test_arena(), file, test_error()), ',',
                      &sheet, test_error()));
  ck_assert_uint_eq(sheet.count, 46);
  for (size_t i = 1; i < sheet.count; i++) {
    const char *const *f = sheet.records[i].fields;
    const Solution *solution =
        adapt(string_format(test_arena(),
                            "define: {eps: %s}; F: %s; domain: [%s, %s]; left: %s; right: %s",
                            f[EPS], f[F], f[A], f[B], f[LEFT_VALUE], f[RIGHT_VALUE]),
              "");
    ck_assert_msg(solution->estimate.error <= 1e-6 && !*solution->warning, "%s %s", f[NAME],
                  f[EPS]);
    for (char *x = (char *)f[POINTS], *u = (char *)f[VALUES]; *x;) {
      const double error = fabs(piecewise_at(&solution->u, strtod(x, &x)) - strtod(u, &u)) /
                           solution->estimate.sizes.largest;
      // The references have ten digits.
      ck_assert_msg(error <= fmin(1e-6, 10 * solution->estimate.error + 1e-9), "%s %s: %g", f[NAME],
                    f[EPS], error);
    }
  }
}
END_TEST

START_TEST(every_kind_of_steady_problem_reaches_any_accuracy) {
  const char *const problems[] = {
      ON_01 "F: -uxx^2 + 1; exact: x^2/2",
      ON_01 "F: x - log(uxx); exact: exp(x)",
      ON_01 "F: -uxx - uxx^3 + u; exact: tanh(30*(x - 0.4)); manufactured: true",
      ON_01 "F: inf(a, 1, 5, -a*uxx) + u; exact: sin(7*x); manufactured: true",
      ON_01
      "F: -1e-4*uxx - ux^2 + 1; exact: abs(x - 0.745) + 1e-4*log(1 + exp(-2e4*abs(x - 0.745)))",
      ON_01 "F: -1e-6*uxx + u; left: ux = -1000*u^2; right: ux = 0; exact: exp(-1000*x); guess: "
            "exp(-900*x)",
      ON_01 "F: ux + u - 1; left: ux = -2; right: free; exact: 1 + 2*exp(-x)",
      ON_01 "F: -uxx - ux/x - 1; left: free; exact: (1 - x^2)/4",
      ON_01 "F: -uxx - x^-1.5/4; exact: sqrt(x)",
      ON_01 "F: -uxx - 1e4*u; exact: sin(100*x)",
      ON_01 "F: -uxx + 8; obstacle: 0; exact: 4*max(abs(x - 0.47) - 0.2, 0)^2",
      ON_01 "F: -uxx; obstacle: 1 - 1e4*abs(x - 0.5); exact: 1 - 2*abs(x - 0.5)",
      "domain: [1e6, 1e6 + 5000]; F: -1e-9*uxx + 1e-15*u; exact: 1e12*exp((1e6 - x)/1000)",
      PROBLEM("radial-monge-ampere"),
      PROBLEM("lane-emden"),
      "experiments/radial-obstacle/experiment.yaml"};
  for (size_t i = 0; i < COUNT(problems); i++)
    for (int power = 4; power <= 8; power += 2)
      assert_accurate(problems[i], pow(10, -power),
                      strstr(problems[i], "experiments/") ? "degree=5" : "");
}
END_TEST

START_TEST(random_layers_and_peaks_get_their_accuracy) {
  const char *const equations[] = {"-eps*uxx + u", "-eps*uxx - (x - 0.5)*ux + u",
                                   "-eps*uxx + sinh(u) + ux", "-if(x < 0.37, 1, 100)*eps*uxx + u"};
  const char *const shapes[] = {"tanh(z)", "exp(-z^2)", "1/(1 + z^2)", "abs(x - c)^2.5"};
  for (size_t trial = 0; trial < 64; trial++)
    assert_accurate(string_format(test_arena(),
                                  ON_01 "define: {eps: %g, c: %.4f, z: (x - c)/%g}; F: %s; exact: "
                                        "%s + cos(9*x); manufactured: true",
                                  pow(10, uniform(-5, 0)), uniform(0.1, 0.9),
                                  pow(10, uniform(-4, -1)), equations[trial % 4],
                                  shapes[trial / 4 % 4]),
                    pow(10, -3 - (double)below(6)), "");
}
END_TEST

START_TEST(a_first_order_equation_gets_its_viscosity_solution) {
  assert_accurate(ON_01 "F: abs(ux) - 1; exact: min(x, 1.2345 - x)", 1e-6, "");
  assert_accurate(ON_01 "F: abs(ux) - 1; exact: min(x, 1 - x); guess: abs(x - 0.5) - 0.5", 1e-6,
                  "");
  assert_accurate(ON_01 "F: ux^2 - (1 + x)^2; exact: min(x + x^2/2, 1.5 - x - x^2/2)", 1e-6, "");
  assert_accurate(ON_01 "F: abs(ux) - 1; exact: x; right: free", 1e-6, "");
  // The value on the right is out of reach.
  ck_assert_double_eq_tol(
      piecewise_at(&adapt(ON_01 "F: abs(ux) - 1; left: 0; right: 3", "")->u, 0.9), 0.9, 3e-6);
}
END_TEST

START_TEST(hard_problems_reach_their_reference_values) {
  ck_assert_double_eq_tol(piecewise_at(&adapt(PROBLEM("skyrmion"), "")->u, 0.5), 0.301112, 4e-6);
  ck_assert_double_eq_tol(piecewise_at(&adapt(PROBLEM("thin-wall"), "")->u, 0.75), 0.857141, 2e-6);
  ck_assert_double_eq_tol(piecewise_at(&adapt(PROBLEM("growth"), "guess=-40/x^0.3")->u, 1.7846),
                          -39.552, 1e-3);
  const char *const sources[] = {"if(abs(x - 0.3) < 1e-7, 5e6, 0)",
                                 "exp(-((x - 0.3)/1e-7)^2)/1e-7/sqrt(pi)"};
  for (size_t i = 0; i < COUNT(sources); i++)
    ck_assert_double_eq_tol(
        piecewise_at(
            &adapt(string_format(test_arena(), ON_01 "F: -uxx - %s; left: 0; right: 0", sources[i]),
                   "")
                 ->u,
            0.3),
        0.21, 3e-7);
}
END_TEST

START_TEST(a_guess_or_the_moment_selects_the_root) {
  const char *bratu = "domain: [-1, 1]; F: -uxx - 0.87*exp(u); left: 0; right: 0";
  ck_assert_double_eq_tol(piecewise_at(&adapt(bratu, "")->u, 0), 1.030226905, 1e-6);
  ck_assert_double_eq_tol(piecewise_at(&adapt(bratu, "guess=2*(1 - x^2)")->u, 0), 1.358320494,
                          1e-6);
  const Solution *concave =
      adapt(ON_01 "F: 1 - uxx^2; left: 0; right: 0.5; solver: splitting; alpha: -20", "");
  ck_assert_double_eq_tol(piecewise_at(&concave->u, 0.5), 0.375, 1e-9);
  ASSERT_CONTAINS(concave->warning, "not elliptic");
}
END_TEST

START_TEST(a_good_guess_is_not_spoiled_by_the_first_mesh) {
  assert_accurate("domain: [0.01, 100]; F: 0.05*u + 2*sqrt(ux) - 0.02*x*ux + 0.02*ux^2/uxx; guess: "
                  "-625/x; exact: -625/x",
                  1e-6, "");
}
END_TEST

START_TEST(iterates_may_leave_the_domain_of_a_power_or_a_logarithm) {
  assert_accurate(ON_01 "F: -uxx + 48*sqrt(u); left: ux = 0; exact: 16*max(x - 0.5, 0)^4", 1e-6,
                  "");
  assert_accurate(ON_01 "F: -uxx + 400*u*log(u) + 200*u + 8e4*(x - 0.5)^2*u - 400*u; exact: "
                        "exp(-100*(x - 0.5)^2); guess: exp(-90*(x - 0.5)^2)",
                  1e-6, "");
  assert_accurate(ON_01 "F: -uxx + 1e4*u^1.5; exact: 400/1e8/(x + 0.044721359549995794)^4", 1e-6,
                  "");
}
END_TEST

START_TEST(a_degree_that_is_given_stays_and_another_rises_where_that_pays) {
  const char *wave = ON_01 "F: -uxx + u; exact: sin(200*x); manufactured: true";
  ck_assert_uint_gt(adapt(wave, "accuracy=1e-11")->u.modes, PREFERRED_DEGREE + 1);
  for (size_t degree = 0; degree <= 9; degree++) {
    const char *given = string_format(test_arena(), "degree=%zu", degree);
    assert_accurate(ON_01 "F: -uxx - uxx^3 + u; exact: exp(x); manufactured: true",
                    degree ? 1e-6 : 1e-2, given);
    ck_assert_uint_eq(adapt(wave, string_format(test_arena(), "accuracy=0.1;%s", given))->u.modes,
                      degree + 1);
  }
  assert_accurate(ON_01 "F: -uxx^2 + exp(2*x); exact: exp(x)", 1e-8, "moment=kept");
}
END_TEST

START_TEST(a_problem_without_an_answer_gets_the_true_cause_on_any_mesh) {
  const char *const cases[][2] = {
      {"domain: [0, 2*pi]; F: -uxx - u; left: 0; right: 1; guess: x/(2*pi)", "is singular"},
      {"domain: [0, 2*pi]; F: -uxx - u; left: 0; right: 0", "is singular"},
      {"domain: [0, pi]; F: -uxx - 1600*u; left: 0; right: 0", "is singular"},
      {ON_01 "F: -uxx - 1; left: 0; right: ux = u", "is singular"},
      {"domain: [0, 6.2832]; F: -uxx - u; left: 0; right: 1", "nearly singular"},
      {ON_01 "F: -uxx - 1; left: 0; right: free", "the right end is 'free' but needs a condition"},
      {ON_01 "F: -uxx + u^3 - 1; left: free; right: 0",
       "the left end is 'free' but needs a condition"},
      {ON_01 "F: ux + u - 1; left: free; right: free", "the flow enters"},
      {PROBLEM("growth"), "not finite"}};
  for (size_t i = 0; i < COUNT(cases); i++)
    for (size_t n = 0; n <= 8; n++) {
      const Run *result = n < 8 ? try_to_run(cases[i][0], n / 2, n % 2 ? 33 : 4, "")
                                : try_to_adapt(cases[i][0], "");
      const char *said = result->failure ? result->failure : result->computation->solution.warning;
      ck_assert_msg(strstr(said, cases[i][1]), "%s, case %zu: %s", cases[i][0], n, said);
    }
  ASSERT_CONTAINS(
      try_to_adapt("domain: [-1, 1]; F: -uxx - 0.88*exp(u); left: 0; right: 0", "")->failure,
      "there may be none");
  ASSERT_CONTAINS(
      adapt("domain: [-1, 1]; F: -0.001*uxx - u + u^3; left: -1; right: 1", "")->warning,
      "singular");
}
END_TEST

// Michaelis-Menten uptake; the reference is from SciPy's solve_bvp.
START_TEST(a_root_does_not_pass_a_pole_of_F) {
  const char *yaml = ON_01 "F: -uxx + 20*u/(0.1 + u); left: ux = 0; right: 1";
  ck_assert_double_eq_tol(piecewise_at(&adapt(yaml, "")->u, 0), 1.15e-5, 1e-6);
  ck_assert_double_eq_tol(piecewise_at(&try_to_run(yaml, 3, 32, "")->computation->solution.u, 0),
                          1.15e-5, 1e-6);
  assert_accurate(ON_01 "F: -uxx + sin(u)/u; exact: exp(x) - 1.7; manufactured: true", 1e-8, "");
}
END_TEST

START_TEST(a_missed_accuracy_says_what_was_reached_and_where) {
  const char *yaml = "domain: [1, 2]; F: -uxx - 0.09*(x - 1)^-1.9; left: 0; right: 1";
  const Run *insisted = try_to_adapt(yaml, "accuracy=1e-6");
  ASSERT_CONTAINS(insisted->failure,
                  "the accuracy 1e-06 was missed: the estimated error reached is");
  ASSERT_CONTAINS(insisted->failure, "largest near x = 1,");
  ck_assert_double_gt(adapt(yaml, "")->estimate.error, 1e-3);
}
END_TEST

SUITE(solve_accuracy_steady_accuracy, cash_s_problems_reach_the_default_accuracy,
      every_kind_of_steady_problem_reaches_any_accuracy, random_layers_and_peaks_get_their_accuracy,
      a_first_order_equation_gets_its_viscosity_solution,
      hard_problems_reach_their_reference_values, a_guess_or_the_moment_selects_the_root,
      a_good_guess_is_not_spoiled_by_the_first_mesh,
      iterates_may_leave_the_domain_of_a_power_or_a_logarithm,
      a_degree_that_is_given_stays_and_another_rises_where_that_pays,
      a_problem_without_an_answer_gets_the_true_cause_on_any_mesh, a_root_does_not_pass_a_pole_of_F,
      a_missed_accuracy_says_what_was_reached_and_where)
