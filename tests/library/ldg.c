// The library as a caller sees it. Under `make sanitize` these also show that it leaks nothing.
#include "library/ldg.h"
#include "../support.h"

#include <pthread.h>

static const char layer[] =
    "domain: [0, 1]\ndefine: {eps: 0.1}\nF: -eps*uxx + ux - 1\nleft: 0\nright: 0\n";

static double exact_layer(double eps, double x) {
  return x - (exp((x - 1) / eps) - exp(-1 / eps)) / (1 - exp(-1 / eps));
}

#define ASSERT_STATUS(problem, call, status)                                                       \
  ck_assert_msg((call) == (status), "%s: %s", #call, ldg_message(problem))

static ldg_problem *solved(const char *yaml) {
  ldg_problem *problem = ldg_new();
  ASSERT_STATUS(problem, ldg_read(problem, yaml), 0);
  ASSERT_STATUS(problem, ldg_solve(problem), 0);
  return problem;
}

static double value_at(ldg_problem *problem, const char *column, double x) {
  ASSERT_STATUS(problem, ldg_values(problem, column, 1, &x, &x), 0);
  return x;
}

START_TEST(a_scan_follows_its_setting) {
  ldg_problem *problem = solved(layer);
  for (int n = 1; n <= 4; n++) {
    const double eps = pow(10, -n), x = 1 - eps;
    ASSERT_STATUS(problem, ldg_set(problem, "eps", string_format(test_arena(), "%g", eps)), 0);
    ck_assert(isnan(ldg_estimate(problem)));
    ASSERT_STATUS(problem, ldg_solve(problem), 0);
    ck_assert_str_eq(ldg_message(problem), "");
    ck_assert_double_le(ldg_estimate(problem), 1e-6);
    ck_assert_double_eq_tol(value_at(problem, "u", x), exact_layer(eps, x), 1e-6);
  }
  ldg_free(problem);
}

START_TEST(a_new_text_forgets_the_settings) {
  ldg_problem *problem = solved(layer);
  const double first = value_at(problem, "u", 0.9);
  ASSERT_STATUS(problem, ldg_set(problem, "eps", "1") || ldg_read(problem, layer), 0);
  for (int turn = 0; turn < 2; turn++) {
    ASSERT_STATUS(problem, ldg_solve(problem), 0);
    ck_assert_double_eq(value_at(problem, "u", 0.9), first);
  }
  ldg_free(problem);
}

START_TEST(a_later_mesh_replaces_the_earlier) {
  ldg_problem *problem = solved(layer);
  double estimates[2];
  ASSERT_STATUS(problem, ldg_set(problem, "degree", "1"), 0);
  for (size_t i = 0; i < 2; i++) {
    ASSERT_STATUS(problem, ldg_set(problem, "cells", i ? "128" : "64") || ldg_solve(problem), 0);
    estimates[i] = ldg_estimate(problem);
  }
  ck_assert_double_eq_tol(log2(estimates[0] / estimates[1]), 2, 0.3);
  ASSERT_STATUS(problem, ldg_set(problem, "accuracy", "1e-5") || ldg_solve(problem), 0);
  ck_assert_double_le(ldg_estimate(problem), 1e-5);
  ASSERT_STATUS(problem, ldg_set(problem, "cells", "128") || ldg_solve(problem), 0);
  ck_assert_double_eq(ldg_estimate(problem), estimates[1]);
  ldg_free(problem);
}

START_TEST(a_refused_setting_changes_nothing) {
  ldg_problem *problem = solved(layer);
  const double before = value_at(problem, "u", 0.9);
  const char *const refused[][3] = {{"epps", "1", "did you mean 'eps'?"},
                                    {"eps", "1 +", "ldg_set eps"},
                                    {"cells", "4,8", "one solution"},
                                    {"left", "{u: 1", "ldg_set left"},
                                    {NULL, "1", "NULL"},
                                    {"eps", NULL, "NULL"}};
  FOR_EACH(change, refused, COUNT(refused)) {
    ASSERT_STATUS(problem, ldg_set(problem, (*change)[0], (*change)[1]), 2);
    ASSERT_CONTAINS(ldg_message(problem), (*change)[2]);
    ck_assert_double_eq(value_at(problem, "u", 0.9), before);
    ck_assert_str_eq(ldg_message(problem), "");
  }
  ldg_free(problem);
}

START_TEST(settings_can_complete_a_text) {
  ldg_problem *problem = ldg_new();
  ASSERT_STATUS(problem, ldg_read(problem, "{domain: [0, 1], F: -uxx}"), 2);
  ASSERT_STATUS(problem, ldg_solve(problem), 2);
  ASSERT_STATUS(problem, ldg_set(problem, "left", "1"), 2);
  ASSERT_STATUS(problem, ldg_set(problem, "right", "3") || ldg_solve(problem), 0);
  ck_assert_double_eq_tol(value_at(problem, "u", 0.5), 2, 1e-12);
  ldg_free(problem);
}

START_TEST(calls_out_of_order_are_errors) {
  ldg_problem *problem = ldg_new();
  double x = 0.5;
  ck_assert_str_eq(ldg_message(problem), "");
  ASSERT_STATUS(problem, ldg_solve(problem), 2);
  ASSERT_STATUS(problem, ldg_set(problem, "eps", "1"), 2);
  ASSERT_CONTAINS(ldg_message(problem), "ldg_read");
  ASSERT_STATUS(problem, ldg_read(problem, layer) || ldg_solve(problem), 0);
  ASSERT_STATUS(problem, ldg_set(problem, "eps", "1"), 0);
  ASSERT_STATUS(problem, ldg_values(problem, "u", 1, &x, &x), 2);
  ASSERT_CONTAINS(ldg_message(problem), "ldg_solve");
  ASSERT_STATUS(problem, ldg_read(problem, "F: ["), 2);
  ASSERT_CONTAINS(ldg_message(problem), "<yaml>:");
  ASSERT_STATUS(problem, ldg_solve(problem), 2);
  ASSERT_STATUS(problem, ldg_read(problem, NULL), 2);
  ASSERT_STATUS(problem, ldg_solve(problem), 2);
  ldg_free(problem);
  ck_assert(ldg_read(NULL, layer) == 2 && ldg_set(NULL, "a", "1") == 2 && ldg_solve(NULL) == 2 &&
            ldg_values(NULL, "u", 1, &x, &x) == 2 && isnan(ldg_estimate(NULL)) &&
            *ldg_message(NULL));
  ldg_free(NULL);
}

START_TEST(bad_points_and_columns_leave_the_values_alone) {
  ldg_problem *problem = solved(layer);
  double values[2] = {7, 7};
  ASSERT_STATUS(problem, ldg_values(problem, "u", 2, (double[]){0.5, 1.5}, values), 2);
  ASSERT_CONTAINS(ldg_message(problem), "x[1] = 1.5 is outside");
  ASSERT_STATUS(problem, ldg_values(problem, "u", 1, (double[]){NAN}, values), 2);
  ASSERT_STATUS(problem, ldg_values(problem, "uxxx", 1, (double[]){0.5}, values), 2);
  ASSERT_CONTAINS(ldg_message(problem), "'uxx'");
  ASSERT_STATUS(problem, ldg_values(problem, "u", 1, NULL, values), 2);
  ASSERT_STATUS(problem, ldg_values_at_time(problem, "u", 0, 1, (double[]){0.5}, values), 2);
  ASSERT_STATUS(problem, ldg_values(problem, "u", 0, NULL, NULL), 0);
  ck_assert(values[0] == 7 && values[1] == 7);
  ldg_free(problem);
}

START_TEST(no_solution_is_status_1_and_the_next_setting_may_have_one) {
  ldg_problem *problem =
      solved("{domain: [0, 1], define: {A: 1}, F: -uxx - A*exp(u), left: 0, right: 0}");
  ASSERT_STATUS(problem, ldg_set(problem, "A", "4"), 0);
  ASSERT_STATUS(problem, ldg_solve(problem), 1);
  ck_assert(isnan(ldg_estimate(problem)) && *ldg_message(problem));
  ASSERT_STATUS(problem, ldg_set(problem, "A", "1") || ldg_solve(problem), 0);
  ck_assert_double_eq_tol(value_at(problem, "u", 0.5), 0.1405392144, 1e-7);
  ldg_free(problem);
}

START_TEST(warnings_and_findings_reach_the_caller) {
  ldg_problem *problem = solved("{domain: [0, 1], define: {k: 1}, F: -uxx - sin(9*x), left: 0, "
                                "right: 0, degree: 0, cells: 4}");
  value_at(problem, "u", 0.5);
  ASSERT_CONTAINS(ldg_message(problem), "'k' is defined but never used\nwarning: ");
  ASSERT_CONTAINS(ldg_message(problem), "above 1%");
  ASSERT_STATUS(problem, ldg_read(problem, "{domain: [0, 1], F: -uxx, exact: x^2}"), 0);
  ASSERT_STATUS(problem, ldg_solve(problem), 1);
  ASSERT_CONTAINS(ldg_message(problem), "does not satisfy the equation");
  ASSERT_CONTAINS(ldg_message(problem), "the check failed");
  ldg_free(problem);
}

START_TEST(a_system_has_each_unknown_at_each_time) {
  ldg_problem *problem =
      solved("{domain: [0, pi], time: [0, 0.5], F: {u: -uxx, v: -vxx - u}, left: 0, right: 0, "
             "initial: {u: sin(x), v: 0}, times: [0.1, 0.3]}");
  const double x = 1, t = 3 * 0.1;
  double v = NAN;
  ASSERT_STATUS(problem, ldg_values_at_time(problem, "v", t, 1, &x, &v), 0);
  ck_assert_double_eq_tol(v, t * exp(-t) * sin(x), 1e-6);
  ASSERT_STATUS(problem, ldg_values_at_time(problem, "vx", 0.5, 1, &x, &v), 0);
  ck_assert_double_eq(v, value_at(problem, "vx", x));
  ck_assert_double_eq_tol(v, 0.5 * exp(-0.5) * cos(x), 1e-5);
  ASSERT_STATUS(problem, ldg_values_at_time(problem, "v", 0.2, 1, &x, &v), 2);
  ASSERT_STATUS(problem, ldg_values_at_time(problem, "v", NAN, 1, &x, &v), 2);
  ASSERT_CONTAINS(ldg_message(problem), "'times'");
  ldg_free(problem);
}

START_TEST(parameters_and_controls_are_columns) {
  ldg_problem *problem = solved("{domain: [0, pi], parameters: {lambda: 1.2}, F: -uxx - lambda*u, "
                                "left: 0, right: 0, conditions: [ux(0) = 1], guess: sin(x)}");
  ck_assert_double_eq_tol(value_at(problem, "lambda", 0), 1, 1e-6);
  const char *bellman = "{domain: [0, 1], F: 'inf(a, 1, 2, -a*uxx - 1)', left: 0, right: 0}";
  ASSERT_STATUS(problem, ldg_read(problem, bellman) || ldg_solve(problem), 0);
  ck_assert_double_eq_tol(value_at(problem, "a", 0.3), 1, 1e-6);
  ldg_free(problem);
}

enum { THREADS = 4, TURNS = 6 };

typedef struct {
  const char *yaml;
  double u[TURNS];
} Scan;

static void *run_scan(void *argument) {
  Scan *scan = argument;
  ldg_problem *problem = ldg_new();
  int status = ldg_read(problem, scan->yaml);
  for (int n = 0; n < TURNS; n++) {
    const char eps[] = {'0', '.', (char)('1' + n), '\0'};
    status = status || ldg_set(problem, "eps", eps) || ldg_solve(problem) ||
             ldg_values(problem, "u", 1, &(double){0.7}, &scan->u[n]);
    scan->u[n] = status ? NAN : scan->u[n];
  }
  ldg_free(problem);
  return NULL;
}

START_TEST(threads_get_the_digits_that_they_get_alone) {
#define COMMON "{domain: [0, 1], define: {eps: 1}, left: 0, right: 0, "
  Scan together[THREADS] = {{layer, {0}},
                            {COMMON "F: -eps*uxx + u^3 - lgamma(2 + x)}", {0}},
                            {COMMON "time: [0, 0.1], initial: sin(pi*x), F: -eps*uxx + u*ux}", {0}},
                            {COMMON "F: {u: -eps*uxx + v, v: -vxx - u - 1}}", {0}}};
  pthread_t threads[THREADS];
  for (size_t i = 0; i < THREADS; i++)
    ck_assert_int_eq(pthread_create(&threads[i], NULL, run_scan, &together[i]), 0);
  for (size_t i = 0; i < THREADS; i++)
    ck_assert_int_eq(pthread_join(threads[i], NULL), 0);
  FOR_EACH(scan, together, THREADS) {
    Scan alone = {scan->yaml, {0}};
    run_scan(&alone);
    for (size_t n = 0; n < TURNS; n++)
      ck_assert_double_eq(scan->u[n], alone.u[n]);
  }
}

SUITE(library_ldg, a_scan_follows_its_setting, a_new_text_forgets_the_settings,
      a_later_mesh_replaces_the_earlier, a_refused_setting_changes_nothing,
      settings_can_complete_a_text, calls_out_of_order_are_errors,
      bad_points_and_columns_leave_the_values_alone,
      no_solution_is_status_1_and_the_next_setting_may_have_one,
      warnings_and_findings_reach_the_caller, a_system_has_each_unknown_at_each_time,
      parameters_and_controls_are_columns, threads_get_the_digits_that_they_get_alone)
