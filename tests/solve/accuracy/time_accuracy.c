#include "../../support.h"

#define PROBLEM(name) "tests/problems/" name ".yaml"
#define INSULATED "domain: [0, 1]; left: ux = 0; right: ux = 0; initial: 0; "

START_TEST(every_kind_of_evolution_reaches_its_accuracy) {
  const char *const problems[] = {
      "domain: [0, pi]; time: [0, 12]; F: -uxx; exact: exp(-t)*sin(x)",
      "domain: [0, pi]; time: [1, 2]; F: uxx; terminal: sin(x); exact: exp(t - 2)*sin(x)",
      "domain: [0, 2]; time: [0, 0.5]; F: -ux*log(uxx + 1); exact: exp((t + 1)*x); manufactured: "
      "true",
      "domain: [0, 6]; time: [0, 3]; F: -min(uxx, uxx/2); exact: cos(t)*sin(x); manufactured: true",
      "domain: [0, 1]; time: [0, 1]; F: -uxx + u; exact: abs(x - 0.19)^2.5*exp(-t); manufactured: "
      "true",
      "domain: [0, 1]; time: [0, 2]; F: ux; left: ux = 3*cos(3*t); right: free; exact: sin(3*(x - "
      "t))",
      "domain: [0, 1]; time: [0, 1]; F: 1 - uxx/100; obstacle: 0.5; left: ux = 0; right: ux = 0; "
      "exact: max(1 - t, 0.5)",
      PROBLEM("linear-quadratic")};
  for (size_t i = 0; i < COUNT(problems); i++)
    for (int power = 3; power <= 7; power += 2)
      assert_accurate(problems[i], pow(10, -power), "");
}
END_TEST

START_TEST(the_mesh_follows_a_front) {
  assert_accurate(PROBLEM("front"), 1e-5, "");
  const Mesh *mesh = &adapt(PROBLEM("front"), "accuracy=1e-3")->u.mesh;
  ck_assert_double_lt(interval_width(mesh_cell(mesh, mesh_locate(mesh, 0.75))), 0.02);
  ck_assert_double_gt(interval_width(mesh_cell(mesh, mesh_locate(mesh, 0.25))), 0.1);
}
END_TEST

// Each tolerance is the accuracy times the size of u, plus the rounding of the reference.
START_TEST(hard_problems_reach_their_reference_values) {
  const struct {
    const char *yaml, *overrides;
    double x, u, tolerance;
  } cases[] = {
      {PROBLEM("box"), "", 0, 1.47706, 7e-6},
      {PROBLEM("hot-spell"), "", 0, 24.285, 6e-4},
      {PROBLEM("fisher"), "accuracy=1e-3", 65, 0.2712, 1.1e-3},
      {PROBLEM("melting"), "accuracy=1e-2", 0.1, 0.411, 1.1e-2},
      {PROBLEM("american-put"), "accuracy=1e-5", 7.050932, 0.71840, 1e-4},
      {INSULATED "time: [0, 1]; F: (-uxx - 1)/(1 + 200*(0.43 < u < 0.431))", "", 0.5, 0.8, 2e-6},
      {INSULATED "time: [0, 1]; F: (-uxx - 1)/(1 + 2000*exp(-1e8*(u - 0.43)^2)/sqrt(pi))", "", 0.5,
       0.8, 2e-6},
      {INSULATED "time: [0, 1]; F: -uxx - exp(-((t - 0.37)/1e-5)^2)/1e-5/sqrt(pi)", "", 0.5, 1,
       1e-6},
      {INSULATED "time: [0, 3]; F: -uxx - exp(-1e6*((t - 0.37)^2 + (x - 0.3)^2))*1e6/pi",
       "accuracy=1e-4", 0.5, 1, 1e-4},
      {INSULATED "time: [0, 3]; F: -uxx - exp(-1e6*(x - 0.2 - t)^2)*1e4/sqrt(pi)*(t < 0.1)",
       "accuracy=1e-3", 0.5, 1, 1e-3}};
  for (size_t i = 0; i < COUNT(cases); i++) {
    const Solution *solution = adapt(cases[i].yaml, cases[i].overrides);
    const double value = piecewise_at(&solution->u, cases[i].x);
    ck_assert_msg(fabs(value - cases[i].u) <= cases[i].tolerance && !*solution->warning, "%s: %.9g",
                  cases[i].yaml, value);
  }
}
END_TEST

START_TEST(a_start_from_rest_does_not_inflate_the_size_of_u) {
  const Estimate estimate =
      adapt("domain: [0, 1]; time: [0, 8]; initial: 0; F: -0.1*uxx; left: 0.4 < t < 0.6; right: 0",
            "accuracy=1e-4")
          ->estimate;
  ck_assert(!estimate.decayed);
  ck_assert_double_lt(estimate.sizes.largest, 1e-3);
}
END_TEST

START_TEST(kinks_spread_or_stay_as_in_the_viscosity_solution) {
  const char *const problems[] = {
      "F: ux^2/2; exact: -abs(x) - t/2", "F: ux^2/2; exact: min(x - t/2, 0)",
      "F: ux^2/2; left: free; right: free; exact: if(abs(x) < t, x^2/(2*t), abs(x) - t/2)",
      "F: abs(ux); left: free; right: free; exact: max(abs(x) - t, 0)"};
  for (size_t i = 0; i < COUNT(problems); i++)
    assert_accurate(
        string_format(test_arena(), "domain: [-1, 1]; time: [0, 0.25]; %s", problems[i]), 1e-2, "");
  // F is 0 on both sides of this kink, so the initial data solve the equation almost everywhere.
  const Solution *solution = adapt("domain: [-1, 1]; time: [0, 0.25]; F: (ux^2 - 1)*(ux^2 - 4)/4; "
                                   "left: -2; right: -2; initial: -2*abs(x)",
                                   "accuracy=1e-2");
  ck_assert_double_eq_tol(piecewise_at(&solution->u, 0), -0.25, 0.02);
}
END_TEST

START_TEST(a_switch_may_fall_on_the_last_time) {
  const char *yaml =
      "domain: [0, 1]; time: [0, 5]; F: -uxx + u; initial: 0; left: ux = 0; right: 1";
  const char *const switches[] = {"right=t < 5", "right=t <= 5", "right=1 - floor(t/5)",
                                  "F=-uxx + u - 9*(t >= 5)"};
  for (size_t i = 0; i < COUNT(switches); i++) {
    const Solution *solution = adapt(yaml, switches[i]);
    ck_assert_double_eq_tol(piecewise_at(&solution->u, 0), 0.648054, 1e-6);
    ck_assert_str_eq(solution->warning, "");
  }
}
END_TEST

START_TEST(options_with_kinked_payoffs_get_their_prices) {
  const Solution *with_costs = adapt(
      "domain: [0, 300]; time: [0, 1]; F: 0.02*(1 + 4e-4*exp(0.1*(1 - t))*x^2*uxx)*x^2*uxx + "
      "0.1*x*ux - 0.1*u; terminal: max(x - 100, 0); left: 0; right: 300 - 100*exp(-0.1*(1 - t))",
      "");
  ck_assert_double_eq_tol(piecewise_at(&with_costs->u, 100), 13.62117, 2e-5);
  ck_assert_str_eq(with_costs->warning, "");
  // The value at the left end lies under the obstacle.
  const Solution *knock_out =
      adapt("domain: [80, 400]; time: [0, 1]; F: 0.02*x^2*uxx + 0.05*x*ux - 0.05*u; terminal: "
            "max(100 - x, 0); obstacle: max(100 - x, 0); left: 0; right: 0",
            "");
  ck_assert_double_eq_tol(piecewise_at(&knock_out->u, 100), 6.0903, 1e-4);
}
END_TEST

START_TEST(a_solution_may_reach_the_edge_of_a_power_s_domain) {
  assert_accurate("domain: [0, 1]; time: [0, 1.5]; F: -uxx + sqrt(u); left: ux = 0; right: ux = 0; "
                  "exact: max(1 - t/2, 0)^2",
                  1e-6, "");
  assert_accurate("domain: [0, 1]; time: [0, 0.1]; F: -uxx + 12*sqrt(u); exact: max(x - 0.4, 0)^4",
                  1e-4, "");
}
END_TEST

START_TEST(advice_names_the_real_cause) {
  const char *wave = try_to_run(PROBLEM("fisher"), 3, 64, "")->failure;
  ASSERT_CONTAINS(wave, "the mesh does not resolve it");
  ck_assert_ptr_null(strstr(wave, "sign"));
  const char *backward =
      "domain: [0, 1]; time: [0, 1]; F: uxx; left: 0; right: 0; initial: x*(1 - x)";
  ASSERT_CONTAINS(try_to_adapt(backward, "")->failure, "wrong sign of uxx");
  ASSERT_CONTAINS(try_to_run(backward, 2, 16, "")->failure, "wrong sign of uxx");
  ASSERT_CONTAINS(try_to_adapt(INSULATED "time: [0, 2]; F: -uxx - 1 - u^2", "")->failure,
                  "blows up at t = 1.57");
  ASSERT_CONTAINS(
      adapt("domain: [0, 1]; time: [0, 1]; F: -uxx; left: 0; right: free; initial: x", "")->warning,
      "needs a condition");
}
END_TEST

SUITE(solve_accuracy_time_accuracy, every_kind_of_evolution_reaches_its_accuracy,
      the_mesh_follows_a_front, a_start_from_rest_does_not_inflate_the_size_of_u,
      hard_problems_reach_their_reference_values, kinks_spread_or_stay_as_in_the_viscosity_solution,
      a_switch_may_fall_on_the_last_time, options_with_kinked_payoffs_get_their_prices,
      a_solution_may_reach_the_edge_of_a_power_s_domain, advice_names_the_real_cause)
