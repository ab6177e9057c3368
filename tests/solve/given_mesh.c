#include "../support.h"

#include "solve/solve.h"

#define TEST(n) "experiments/test" #n "/experiment.yaml"
#define ALTERNATING(cells) "mesh=s + 0.15*(1 - cos(pi*" #cells "*s))/" #cells

START_TEST(degree_1_converges_on_uneven_cells_only_without_the_moment) {
  const Run *kept = run(TEST(1), 1, 256, ALTERNATING(256));
  ck_assert_double_eq_tol(run_value(kept, "l2"), 2.94e-3, 1e-5);
  ASSERT_CONTAINS(kept->computation->solution.warning, "set 'moment: dropped'");
  const Run *dropped = run(TEST(1), 1, 256, "moment=dropped;" ALTERNATING(256));
  ck_assert_double_eq_tol(run_value(dropped, "l2"), 1.79e-6, 1e-8);
  ck_assert_str_eq(dropped->computation->solution.warning, "");
  ck_assert_double_eq_tol(observed_order(TEST(4), 2, 32, "moment=dropped"), 3, 0.05);
}
END_TEST

START_TEST(dropping_the_moment_restores_the_order_under_the_trapezoidal_rule_too) {
  const char *curved = "domain: [0, 1]; time: [0, 0.1]; F: -uxx - uxx^3/100; manufactured: true; "
                       "exact: exp(-t)*sin(pi*x); mesh: s + 0.15*(1 - cos(pi*J*s))/J; dt: h/10";
  for (size_t degree = 1; degree <= 2; degree++) {
    ck_assert_double_eq_tol(observed_order(curved, degree, 32, "moment=dropped"),
                            (double)degree + 1, 0.05);
    ck_assert_double_eq_tol(observed_order(curved, degree, 32, "alpha=0"), (double)degree + 1,
                            0.05);
  }
}
END_TEST

// One step of the trapezoidal rule takes u' = -u from 1 to 1/3, and two half steps of backward
// Euler take it to 4/9.
START_TEST(the_trapezoidal_rule_starts_otherwise_only_where_it_must) {
  const char *decay = "domain: [0, 1]; time: [0, 1]; left: periodic; right: periodic; initial: 1; "
                      "F: u - uxx - uxx^3; dt: 1; moment: dropped";
  const struct {
    size_t degree;
    const char *overrides;
    double u;
  } cases[] = {
      {2, "", 4.0 / 9}, {3, "", 1.0 / 3}, {2, "F=u - uxx", 1.0 / 3}, {2, "moment=kept", 1.0 / 3}};
  for (size_t i = 0; i < COUNT(cases); i++)
    ck_assert_double_eq_tol(
        piecewise_at(&run(decay, cases[i].degree, 4, cases[i].overrides)->computation->solution.u,
                     0.3),
        cases[i].u, 1e-12);
}
END_TEST

START_TEST(only_meshes_that_spoil_convergence_get_the_warning) {
  const char *linear = "domain: [0, 1]; F: -uxx + u; exact: exp(x)";
  ASSERT_CONTAINS(run(linear, 0, 16, ALTERNATING(16))->computation->solution.warning,
                  "degree 0 does not converge");
  ck_assert_str_eq(run(linear, 1, 16, ALTERNATING(16))->computation->solution.warning, "");
  for (size_t degree = 0; degree <= 1; degree++)
    ck_assert_str_eq(run(TEST(1), degree, 8, "mesh=(s + s^2)/2")->computation->solution.warning,
                     "");
}
END_TEST

START_TEST(the_estimate_on_a_given_mesh_is_close_to_the_error) {
  const char *const files[] = {TEST(1), TEST(3), TEST(4),
                               "experiments/interior-layer/experiment.yaml",
                               "experiments/merton/experiment.yaml"};
  for (size_t i = 0; i < COUNT(files); i++)
    for (size_t degree = 0; degree <= 1 + (i > 0); degree++) {
      const Run *result = run(files[i], degree, 15, "");
      Solution solution = result->computation->solution;
      bool ill_posed = false;
      ASSERT_OK(solve_estimate(&result->computation->problem->system,
                               result->computation->numerics.times, NULL, &solution, &ill_posed,
                               test_error()));
      ck_assert_double_eq_tol(solution.estimate.error * solution.estimate.sizes.largest /
                                  run_value(result, "linf"),
                              1, 0.15);
    }
}
END_TEST

static double estimated_error(const char *file) {
  const Studies studies = read_experiment(file)->studies;
  solve_runs(&studies);
  return run_value(studies.runs[studies.run_count - 1], "linf");
}

START_TEST(a_reference_sees_what_the_runs_miss) {
  ck_assert_double_eq_tol(estimated_error("tests/problems/box.yaml"), 1.477, 1e-3);
  ck_assert_double_eq_tol(estimated_error("tests/problems/thin-wall.yaml"), 0.107, 1e-3);
  ck_assert_double_eq_tol(
      piecewise_at(&run("tests/problems/hot-spell.yaml", 3, 16, "")->computation->solution.u, 0),
      24.285, 1e-3);
  const Studies stepped =
      read_experiment("domain: [0, 1]; time: [0, 1]; F: -uxx - 100*(0.32 < t < 0.33); left: ux = "
                      "0; right: ux = 0; initial: 0; degree: 1; cells: 4; dt: 0.1")
          ->studies;
  solve_runs(&stepped);
  ck_assert_uint_eq(stepped.runs[0]->computation->solution.steps, 10);
  ck_assert_double_eq_tol(run_value(stepped.runs[0], "linf"), 1, 1e-6);
}
END_TEST

SUITE(solve_given_mesh, dropping_the_moment_restores_the_order_under_the_trapezoidal_rule_too,
      the_trapezoidal_rule_starts_otherwise_only_where_it_must,
      degree_1_converges_on_uneven_cells_only_without_the_moment,
      only_meshes_that_spoil_convergence_get_the_warning,
      the_estimate_on_a_given_mesh_is_close_to_the_error, a_reference_sees_what_the_runs_miss)
