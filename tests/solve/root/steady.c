#include "../../support.h"

#include "algebra/vector.h"

#define TEST(n) "experiments/test" #n "/experiment.yaml"
#define SMOOTH "domain: [0, 1]; F: -uxx - uxx^3/10 + u*ux; manufactured: true; exact: exp(x); "

static double distance(const Run *a, const Run *b) {
  const Piecewise *u = &a->computation->solution.u;
  const size_t size = u->mesh.cells * u->modes;
  double *gap = random_vector(size);
  vector_combine(size, 1, u->coefficients, -1, b->computation->solution.u.coefficients, gap);
  return vector_norm(size, gap);
}

START_TEST(the_banded_solver_hybridsj_and_the_splitting_agree) {
  for (size_t degree = 0; degree <= 3; degree++) {
    const Run *newton = run(TEST(3), degree, 8, "solver=newton");
    ck_assert_double_le(distance(newton, run(TEST(3), degree, 8, "solver=hybrid")), 1e-9);
    ck_assert_double_le(distance(newton, run(TEST(3), degree, 8, "solver=splitting")), 1e-12);
    ck_assert_double_le(
        distance(run(SMOOTH, degree, 8, ""), run(SMOOTH, degree, 8, "solver=hybrid")), 1e-9);
  }
}
END_TEST

START_TEST(the_order_is_one_more_than_the_degree_on_poisson_s_equation) {
  for (size_t degree = 0; degree <= 4; degree++)
    ck_assert_double_eq_tol(observed_order("domain: [0, 1]; F: -uxx - 9*sin(3*x); exact: sin(3*x)",
                                           degree, degree ? 32 : 256, ""),
                            (double)degree + 1, 0.15);
}
END_TEST

START_TEST(slopes_robin_ends_and_graded_meshes_keep_the_order) {
  const char *const settings[] = {"left=ux = 1", "left=ux = u;right=2*ux + u^3 = 2*e + e^3",
                                  "mesh=(s + s^2)/2"};
  const size_t degrees[] = {0, 1, 3};
  for (size_t i = 0; i < COUNT(settings); i++)
    for (size_t d = 0; d < COUNT(degrees); d++)
      ck_assert_double_eq_tol(
          observed_order(SMOOTH "guess: 1 + x", degrees[d], degrees[d] ? 32 : 256, settings[i]),
          (double)degrees[d] + 1, 0.2);
}
END_TEST

START_TEST(high_degrees_and_fine_meshes_reach_round_off) {
  ck_assert_double_le(run_value(run(TEST(4), 10, 8, ""), "linf"), 1e-12);
  ck_assert_double_le(run_value(run(TEST(4), MAX_DEGREE, 3, ""), "linf"), 1e-10);
  ck_assert_double_le(run_value(run(TEST(4), 3, 16384, ""), "l2"), 1e-10);
  ck_assert_double_le(run_value(run(TEST(1), 2, 5000, ""), "linf"), 1e-12);
}
END_TEST

START_TEST(a_user_s_own_lax_friedrichs_operator_gives_the_same_root) {
  const char *own = "Fhat=-((p2 + p3)/2)^2 + 1 + alpha*(p1 - p2 - p3 + p4)";
  for (size_t degree = 0; degree <= 2; degree++)
    ck_assert_double_le(distance(run(TEST(1), degree, 16, ""), run(TEST(1), degree, 16, own)),
                        1e-12);
  // An upwind operator, with no moment and no viscosity.
  ck_assert_double_le(
      run_value(run("domain: [-1, 1]; F: abs(ux) - 1; Fhat: max(q1, -q2) - 1; exact: 1 - abs(x)", 0,
                    64, ""),
                "linf"),
      0.04);
}
END_TEST

START_TEST(the_solver_is_independent_of_the_scales_of_u_x_and_F) {
  const char *yaml = "domain: [0, L]; define: {L: 1, A: 1, B: 1}; F: B*(exp(2*x/L) - "
                     "(uxx*L^2/A)^2); exact: A*exp(x/L)";
  const double plain = run_value(run(yaml, 3, 16, ""), "linf");
  ck_assert_double_eq_tol(run_value(run(yaml, 3, 16, "A=1e9;L=1e3;B=1e-12"), "linf") / 1e9, plain,
                          0.01 * plain);
  ck_assert_double_eq_tol(run_value(run(yaml, 3, 16, "A=1e-12;L=1e-3;B=1e10"), "linf") / 1e-12,
                          plain, 0.01 * plain);
}
END_TEST

START_TEST(a_wild_guess_and_a_zero_root_do_not_fool_the_stopping_test) {
  ck_assert_double_le(run_value(run(TEST(3), 4, 8, "solver=newton;guess=1e40*sin(x)"), "linf"),
                      1e-12);
  ck_assert_double_le(
      run_value(run("domain: [0, 1]; F: -uxx + sinh(u); exact: 0; guess: 1", 2, 8, ""), "linf"),
      1e-100);
}
END_TEST

START_TEST(auto_copes_with_a_wrong_sign_and_an_undefined_start) {
  const char *const equations[] = {"uxx - exp(x)", "x - log(uxx)", "exp(x/2) - sqrt(uxx)"};
  for (size_t i = 0; i < COUNT(equations); i++) {
    const Run *result =
        run(string_format(test_arena(), "domain: [0, 1]; F: %s; exact: exp(x)", equations[i]), 3,
            16, "");
    ck_assert_double_le(run_value(result, "linf"), 1e-7);
    ck_assert_str_eq(result->computation->solution.warning, "");
  }
}
END_TEST

START_TEST(a_doubtful_root_comes_with_a_warning) {
  ASSERT_CONTAINS(
      run(TEST(1), 2, 8, "solver=newton;guess=x - x^2/2")->computation->solution.warning,
      "not elliptic");
  const char *eikonal = "experiments/eikonal/experiment.yaml";
  ASSERT_CONTAINS(
      run(eikonal, 1, 8, "solver=newton;guess=abs(x) - 1")->computation->solution.warning,
      "spurious");
  ck_assert_double_le(run_value(run(eikonal, 1, 8, "guess=abs(x) - 1"), "linf"), 1e-14);
}
END_TEST

START_TEST(a_failure_says_where_and_what_to_try) {
  ASSERT_CONTAINS(try_to_run(TEST(1), 2, 8, "solver=newton")->failure, "try 'solver: auto'");
  ASSERT_CONTAINS(
      try_to_run("domain: [0, 1]; F: -uxx + log(0.75 - x); left: 0; right: 0", 1, 8, "")->failure,
      "NaN or infinity near x = 0.875");
  ASSERT_CONTAINS(try_to_run("domain: [0, 1]; F: uxx^2 + 1; left: 0; right: 0", 2, 8, "")->failure,
                  "no solution was found");
}
END_TEST

SUITE(solve_root_steady, the_banded_solver_hybridsj_and_the_splitting_agree,
      the_order_is_one_more_than_the_degree_on_poisson_s_equation,
      slopes_robin_ends_and_graded_meshes_keep_the_order,
      high_degrees_and_fine_meshes_reach_round_off,
      a_user_s_own_lax_friedrichs_operator_gives_the_same_root,
      the_solver_is_independent_of_the_scales_of_u_x_and_F,
      a_wild_guess_and_a_zero_root_do_not_fool_the_stopping_test,
      auto_copes_with_a_wrong_sign_and_an_undefined_start, a_doubtful_root_comes_with_a_warning,
      a_failure_says_where_and_what_to_try)
