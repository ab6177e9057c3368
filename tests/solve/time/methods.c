#include "../../support.h"

#include "solve/time/rk4.h"
#include "solve/time/tableau.h"

#include <gsl/gsl_errno.h>

// Quadratic in x, so at degree 2 all of its error is in time. It is not stiff.
#define IN_TIME                                                                                    \
  "domain: [0, 1]; time: [0, 1]; F: -uxx/1000 + u^2; manufactured: true; exact: (1 + "             \
  "x^2)*cos(t); "
#define HEAT "domain: [0, pi]; time: [0, 1]; F: -uxx; exact: exp(-t)*sin(x); "

static int pendulum(double t, const double y[], double dydt[], void *unused) {
  (void)unused;
  dydt[0] = y[1];
  dydt[1] = t - sin(y[0]);
  return GSL_SUCCESS;
}

START_TEST(two_of_our_rk4_steps_equal_one_of_gsl_s) {
  const gsl_odeiv2_system system = {pendulum, NULL, 2, NULL};
  gsl_odeiv2_step *ours = gsl_odeiv2_step_alloc(&classical_rk4, 2),
                  *stock = gsl_odeiv2_step_alloc(gsl_odeiv2_step_rk4, 2);
  double y[] = {1, 0.5}, z[] = {1, 0.5}, estimate[2];
  for (int n = 0; n < 2; n++)
    ck_assert_int_eq(gsl_odeiv2_step_apply(ours, 0.3 * n, 0.3, y, estimate, NULL, NULL, &system),
                     GSL_SUCCESS);
  ck_assert_int_eq(gsl_odeiv2_step_apply(stock, 0, 0.6, z, estimate, NULL, NULL, &system),
                   GSL_SUCCESS);
  ck_assert_double_eq_tol(y[0], z[0], 1e-15);
  ck_assert_double_eq_tol(y[1], z[1], 1e-15);
  gsl_odeiv2_step_free(ours);
  gsl_odeiv2_step_free(stock);
}
END_TEST

START_TEST(each_method_has_its_order_in_time) {
  const struct {
    const char *settings;
    double order;
  } methods[] = {{"method=euler", 1},
                 {"method=backward-euler", 1},
                 {"method=trapezoidal", 2},
                 {"method=rk4;projection=standard", 4}};
  for (size_t i = 0; i < COUNT(methods); i++) {
    const double coarse = run_value(
        run(IN_TIME, 2, 2, string_format(test_arena(), "%s;dt=0.01", methods[i].settings)), "l2");
    const double fine = run_value(
        run(IN_TIME, 2, 2, string_format(test_arena(), "%s;dt=0.005", methods[i].settings)), "l2");
    ck_assert_double_eq_tol(log2(coarse / fine), methods[i].order, 0.1);
  }
}
END_TEST

static void times_a(const double v[], double result[]) {
  for (size_t i = 0; i < ESDIRK_STAGES; i++) {
    result[i] = 0;
    for (size_t j = 0; j <= i; j++)
      result[i] += tableau.a[i][j] * v[j];
  }
}

static double weighted(const double b[], const double v[], int power_of_c) {
  double sum = 0;
  for (size_t i = 0; i < ESDIRK_STAGES; i++)
    sum += b[i] * v[i] * pow(tableau.c[i], power_of_c);
  return sum;
}

// With stage order 2, a c = c^2/2, these are all the conditions for orders 4 and 3.
START_TEST(the_adaptive_method_has_order_four_and_is_l_stable) {
  const double one[ESDIRK_STAGES] = {1, 1, 1, 1, 1, 1}, *b = tableau.a[ESDIRK_STAGES - 1];
  double c[ESDIRK_STAGES], ac[ESDIRK_STAGES], aac[ESDIRK_STAGES], at_infinity[ESDIRK_STAGES] = {1};
  times_a(one, c);
  times_a(c, ac);
  times_a(ac, aac);
  for (size_t i = 0; i < ESDIRK_STAGES; i++) {
    ck_assert_double_eq_tol(c[i], tableau.c[i], 1e-15);
    ck_assert_double_eq_tol(ac[i], c[i] * c[i] / 2, 1e-15);
    for (size_t j = 0; j < i; j++)
      at_infinity[i] -= tableau.a[i][j] * at_infinity[j] / tableau.a[i][i];
  }
  for (int n = 0; n < 4; n++)
    ck_assert_double_eq_tol(weighted(b, one, n), 1.0 / (n + 1), 1e-15);
  for (int n = 0; n < 3; n++)
    ck_assert_double_eq_tol(weighted(tableau.embedded, one, n), 1.0 / (n + 1), 1e-15);
  ck_assert_double_eq_tol(weighted(b, aac, 0), 1.0 / 24, 1e-15);
  ck_assert_double_eq_tol(at_infinity[ESDIRK_STAGES - 1], 0, 1e-14);
}
END_TEST

START_TEST(the_adaptive_error_follows_the_tolerance) {
  for (int power = 5; power <= 11; power += 2)
    ck_assert_double_le(
        run_value(run(IN_TIME, 2, 2, string_format(test_arena(), "tolerance=1e-%d", power)),
                  "linf"),
        20 * pow(10, -power));
}
END_TEST

START_TEST(adaptive_steps_cope_with_jumps_in_the_data_and_a_start_from_rest) {
  const Run *step = run(
      "domain: [-4, 4]; time: [0, 0.1]; F: -uxx; initial: sign(x); left: -1; right: 1", 3, 64, "");
  ck_assert_double_eq_tol(piecewise_at(&step->computation->solution.u, 0.3), erf(0.3 / sqrt(0.4)),
                          1e-5);
  const Run *late = run(
      "domain: [0, 1]; time: [0, 1]; F: -uxx - (t > 0.4); initial: 0; left: ux = 0; right: ux = 0",
      1, 4, "");
  ck_assert_double_eq_tol(piecewise_at(&late->computation->solution.u, 0.5), 0.6, 1e-6);
}
END_TEST

START_TEST(the_order_in_space_holds_in_time_forward_and_backward) {
  ck_assert_double_eq_tol(observed_order(HEAT, 1, 32, ""), 2, 0.1);
  ck_assert_double_eq_tol(observed_order(HEAT, 3, 8, "tolerance=1e-11"), 4, 0.15);
  const char *backward =
      "domain: [0, pi]; time: [1, 2]; F: uxx; terminal: sin(x); exact: exp(t - 2)*sin(x)";
  const char *const methods[] = {"", "method=rk4", "dt=0.01"};
  for (size_t i = 0; i < COUNT(methods); i++)
    ck_assert_double_eq_tol(run_value(run(backward, 1, 8, methods[i]), "l2"),
                            run_value(run(HEAT, 1, 8, methods[i]), "l2"), 1e-9);
}
END_TEST

START_TEST(an_estimated_step_is_stable_even_as_the_problem_stiffens) {
  const char *yaml =
      "domain: [0, pi]; time: [0, 1]; F: -3*t^2*uxx; alpha: 0.01; exact: exp(-t^3)*sin(x)";
  for (size_t degree = 1; degree <= 3; degree++) {
    const double implicit = run_value(run(yaml, degree, 8, ""), "linf");
    ck_assert_double_eq_tol(
        run_value(run(yaml, degree, 8, "method=rk4;projection=standard"), "linf"), implicit,
        0.01 * implicit);
    ck_assert_double_le(run_value(run(yaml, degree, 8, "method=euler"), "linf"), implicit + 0.01);
  }
}
END_TEST

START_TEST(every_method_keeps_above_an_obstacle) {
  const char *yaml = "domain: [0, 1]; time: [0, 1]; F: 1 - uxx/100; obstacle: 0.5; left: ux = 0; "
                     "right: ux = 0; initial: 1; exact: max(1 - t, 0.5)";
  const char *const methods[] = {"", "method=rk4", "method=euler", "dt=0.03",
                                 "method=backward-euler;dt=0.03"};
  for (size_t i = 0; i < COUNT(methods); i++)
    ck_assert_double_le(run_value(run(yaml, 2, 4, methods[i]), "linf"), 1e-8);
}
END_TEST

// Those that need the added diffusion are of first order. A kink that stays is 0.125 or more away.
START_TEST(hamilton_jacobi_equations_get_their_viscosity_solutions) {
  const struct {
    const char *problem;
    double at_0;
  } cases[] = {{"F: ux^2/2; initial: abs(x)", 0},
               {"F: ux^2/2; initial: max(x, 0)", 0},
               {"F: ux^2/2; initial: -abs(x)", -0.125},
               {"F: abs(ux); initial: x^2", 0},
               {"F: inf(a, -1, 1, a*ux); terminal: abs(x)", 0},
               {"F: (ux^2 - 1)*(ux^2 - 4)/4; initial: -2*abs(x)", -0.25}};
  for (size_t i = 0; i < COUNT(cases); i++)
    for (size_t degree = 1; degree <= 3; degree++)
      for (size_t cells = 255; cells <= 256; cells++) {
        const char *yaml = string_format(
            test_arena(), "domain: [-1, 1]; time: [0, 0.25]; left: free; right: free; %s",
            cases[i].problem);
        const double value =
            piecewise_at(&run(yaml, degree, cells, "tolerance=1e-5")->computation->solution.u, 0);
        ck_assert_msg(fabs(value - cases[i].at_0) < 0.03, "%s, degree %zu, %zu cells: %g",
                      cases[i].problem, degree, cells, value);
      }
}
END_TEST

START_TEST(a_free_end_that_needs_a_condition_gets_a_warning) {
  ASSERT_CONTAINS(run(HEAT "right: free", 1, 8, "")->computation->solution.warning,
                  "diffusion does not vanish");
  const char *transport = "domain: [0, 1]; time: [0, 0.1]; F: ux; exact: sin(x - t)";
  ASSERT_CONTAINS(run(transport, 1, 8, "left=free")->computation->solution.warning,
                  "the flow enters");
  ck_assert_str_eq(run(transport, 1, 8, "right=free")->computation->solution.warning, "");
  ck_assert_str_eq(
      run("domain: [0, 1]; time: [0, 1]; F: -x^2*uxx/2; exact: x^2*exp(t); left: free", 2, 4, "")
          ->computation->solution.warning,
      "");
}
END_TEST

START_TEST(a_run_that_blows_up_gives_no_number) {
  ASSERT_CONTAINS(try_to_run(HEAT, 2, 32, "kappa=0.1")->failure, "blew up or met a NaN at t = ");
  ASSERT_CONTAINS(try_to_run(HEAT, 2, 8, "method=rk4;dt=0.5")->failure, "is unstable");
  ASSERT_CONTAINS(
      try_to_run(
          "domain: [0, 1]; time: [0, 2]; F: -uxx - u^2; initial: 1; left: ux = 0; right: ux = 0", 1,
          4, "")
          ->failure,
      "blows up at t = 1");
  ASSERT_CONTAINS(
      try_to_run("experiments/merton/experiment.yaml", 5, 32, "method=backward-euler;dt=0.05")
          ->failure,
      "blew up");
  ASSERT_CONTAINS(
      try_to_run("experiments/test6/experiment.yaml", 0, 8, "study=rk4;F=-ux*ln(uxx + 1) - S")
          ->failure,
      "near x = 1.875");
  const char *const methods[] = {"", "method=rk4", "dt=0.1"};
  for (size_t i = 0; i < COUNT(methods); i++)
    ASSERT_CONTAINS(try_to_run(HEAT "left: sqrt(0.5 - t)", 1, 4, methods[i])->failure, "NaN");
}
END_TEST

SUITE(solve_time_methods, two_of_our_rk4_steps_equal_one_of_gsl_s,
      each_method_has_its_order_in_time, the_adaptive_method_has_order_four_and_is_l_stable,
      the_adaptive_error_follows_the_tolerance,
      adaptive_steps_cope_with_jumps_in_the_data_and_a_start_from_rest,
      the_order_in_space_holds_in_time_forward_and_backward,
      an_estimated_step_is_stable_even_as_the_problem_stiffens,
      every_method_keeps_above_an_obstacle, hamilton_jacobi_equations_get_their_viscosity_solutions,
      a_free_end_that_needs_a_condition_gets_a_warning, a_run_that_blows_up_gives_no_number)
