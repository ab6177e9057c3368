// The forms in which a problem can be written, and those that get a straight refusal.
#include "../support.h"
#include "problem/check/check.h"

#define ON_01 "domain: [0, 1]; "
#define POISSON ON_01 "F: -uxx - 1; "
#define ZERO_ENDS "left: 0; right: 0; "
#define CONDUCTIVITY "tables: {k: tests/problems/conductivity.csv}; "

static const char *findings_of(const char *yaml) {
  Findings findings;
  Text said = {.arena = test_arena()};
  ASSERT_OK(check_problem(test_arena(),
                          read_experiment(yaml)->studies.runs[0]->computation->problem, &findings,
                          test_error()));
  for (size_t i = 0; i < findings.count; i++)
    if (findings.findings[i].severity != FINDING_FINE)
      text_printf(&said, "%s %s\n",
                  findings.findings[i].severity == FINDING_ERROR ? "error" : "warning",
                  findings.findings[i].message);
  return text_string(&said);
}

START_TEST(the_check_tests_that_a_ring_has_periodic_data) {
#define RING ON_01 "left: periodic; right: periodic; "
  ck_assert_str_eq(findings_of(RING "F: -uxx + u - (1 + 4*pi^2)*sin(2*pi*x); exact: sin(2*pi*x)"),
                   "");
  ASSERT_CONTAINS(findings_of(RING "F: -uxx + u; exact: exp(x)"), "error 'exact' is not periodic");
  ASSERT_CONTAINS(findings_of(RING "F: -uxx + u; exact: cosh(x - 0.5)"),
                  "error the slope of 'exact' is not");
  ASSERT_CONTAINS(findings_of(RING "F: -uxx + u - x"), "warning F is not periodic");
  ASSERT_CONTAINS(findings_of(RING "F: -uxx; time: [0, 1]; initial: x"),
                  "warning 'initial' is not periodic");
  ASSERT_CONTAINS(findings_of(POISSON ZERO_ENDS "obstacle: 1*(x == 0.3)"), "is not imposed");
}
END_TEST

START_TEST(dx_is_the_total_derivative) {
  const char *by_hand = ON_01 ZERO_ENDS "F: -(1 + x + u^2 + 3*ux^2)*uxx - (1 + 2*u*ux)*ux - 1";
  const char *by_dx = ON_01 ZERO_ENDS "define: {k: 1 + x + u^2 + ux^2}; F: -dx(k*ux) - 1";
  ck_assert_double_eq_tol(piecewise_at(&adapt(by_dx, "")->u, 0.3),
                          piecewise_at(&adapt(by_hand, "")->u, 0.3), 1e-9);
  ck_assert_double_eq_tol(
      observed_order(ON_01 "F: -dx((2 + u)*ux); exact: sin(3*x); manufactured: true", 3, 16, ""), 4,
      0.1);
  read_experiment(ON_01 ZERO_ENDS
                  "F: -dx(if(x < 0.5, 1, 2*x)*ux + sign(ux)*abs(ux)^1.5 + max(u, 0)) - 1");
}
END_TEST

START_TEST(a_table_is_linear_between_its_points_and_ends_with_them) {
  const Solution *wall = adapt("tests/problems/measured-wall.yaml", "");
  ck_assert_double_eq_tol(piecewise_at(&wall->u, 0.1), 46.80035, 7e-5);
  // Kirchhoff's integral of k from 0 to u is linear in x; it is 13/8 at u = 1, and 33/8 at u = 2.
  const char *rod = ON_01 CONDUCTIVITY "F: -dx(k(u)*ux); left: 0; right: 2";
  ck_assert_double_eq_tol(piecewise_at(&adapt(rod, "")->u, 13.0 / 33), 1, 2e-6);
  ASSERT_CONTAINS(try_to_adapt(rod, "right=4")->failure,
                  "outside the table tests/problems/conductivity.csv, which runs from -1 to 3");
  ASSERT_CONTAINS(
      try_to_adapt(ON_01 CONDUCTIVITY
                   "time: [0, 1]; F: -k(u)*uxx; initial: 0; left: 20*t*(1 - t); right: 0",
                   "accuracy=1e-2")
          ->failure,
      "outside the table");
  assert_accurate(ON_01 CONDUCTIVITY "F: -dx(k(3*x)*ux); exact: sin(3*x); manufactured: true",
                  1e-10, "");
}
END_TEST

START_TEST(the_chain_rule_refuses_a_flux_that_the_cells_cannot_see) {
  const char *steep =
      ON_01 "left: 0; right: 1; F: -dx((11 + 9*tanh((u - 0.5)/1e-4))*ux); flux: expanded";
  ASSERT_CONTAINS(try_to_adapt(steep, "")->failure, "more steeply than the mesh resolves");
  ASSERT_CONTAINS(try_to_run(steep, 3, 16, "")->computation->failure, "more steeply");
}
END_TEST

START_TEST(a_definition_wins_over_a_new_name) {
  const char *yaml = POISSON
      "define: {h: 3, J: 2, periodic: 1, times: 0}; alpha: h*J; left: periodic; right: times";
  const Solution *solution = &run(yaml, 2, 4, "times=1")->computation->solution;
  ck_assert_double_eq(solution->alpha[0], 6);
  ck_assert_double_eq_tol(piecewise_at(&solution->u, 0.5), 1.125, 1e-12);
}
END_TEST

START_TEST(what_is_not_supported_gets_a_straight_answer) {
  const char *const cases[][2] = {
      {ON_01 ZERO_ENDS "F: uxxxx - 1", "is the system 'F: {u: m - uxx, m: 1 - mxx}'"},
      {ON_01 ZERO_ENDS "F: dx(dx(ux))", "is the system 'F: {u: m - uxx, m: 1 - mxx}'"},
      {ON_01 ZERO_ENDS "F: -uxx - u_yy", "only one space dimension"},
      {ON_01 ZERO_ENDS "F: -uxx + vxx", "give one equation for each unknown"},
      {ON_01 ZERO_ENDS "F: [-uxx + v, -vxx + u]", "give one equation for each unknown"},
      {POISSON ZERO_ENDS "G: 1", "give one equation for each unknown"},
      {ON_01 ZERO_ENDS "F: -uxx - lambda*u", "to find a constant, give its first guess"},
      {POISSON "left: u = 1 and ux = 0; right: free", "give the second under 'conditions'"},
      {POISSON "left: u = 1, ux = 0; right: free", "two conditions at one end"},
      {POISSON "left: [u = 1, ux = 0]; right: free", "two conditions at one end"},
      {POISSON "left: u >= 0; right: 0", "A state constraint is a condition on the slope"},
      {POISSON "time: [0, 1]; initial: 0; left: ut = ux; right: 0",
       "u_t in a boundary condition is not supported"},
      {"domain: [0, inf]; F: -uxx + u; " ZERO_ENDS,
       "an infinite domain is not supported; truncate it"},
      {"domain: [-.inf, ∞]; F: -uxx + u; " ZERO_ENDS, "an infinite domain"},
      {POISSON "left: periodic; right: 0", "write 'right: periodic' too"},
      {POISSON "left: periodic; right: periodic", "on a ring, add a small multiple of u"},
      {ON_01 ZERO_ENDS "F: -uxx - h", "serve in 'dt', 'alpha' and 'viscosity'"},
      {ON_01 ZERO_ENDS "F: -dx(if(x < 0.3, 1, 5)*ux)^3",
       "test.yaml:4:5: the argument of dx jumps at x = 0.3, which needs"},
      {ON_01 ZERO_ENDS "F: -dx((1 + (u > 2))*ux); flux: expanded", "jumps at u = 2,"},
      {ON_01 "left: periodic; right: periodic; F: -dx((1 + x)*ux) + u; flux: expanded",
       "where the ring closes"},
      {ON_01 ZERO_ENDS "F: -dx(ux + sign(ux))", "jumps at ux = 0,"},
      {ON_01 ZERO_ENDS CONDUCTIVITY "F: -uxx + k(4*x)", "the argument of 'k' reaches 4, outside"},
      {POISSON ZERO_ENDS "title: a\x01z", "test.yaml:5:9: control characters are not allowed"}};
  for (size_t i = 0; i < COUNT(cases); i++) {
    ck_assert_msg(!try_to_read(cases[i][0]), "%s", cases[i][0]);
    ASSERT_CONTAINS(test_error()->message, cases[i][1]);
  }
}
END_TEST

SUITE(problem_forms, the_chain_rule_refuses_a_flux_that_the_cells_cannot_see,
      the_check_tests_that_a_ring_has_periodic_data, dx_is_the_total_derivative,
      a_table_is_linear_between_its_points_and_ends_with_them, a_definition_wins_over_a_new_name,
      what_is_not_supported_gets_a_straight_answer)
