// Ends that hold their data at some times only.
#include "../../support.h"

#define ON_02 "domain: [0, 2]; time: [0, 1]; "

static const Solution *solved(const char *yaml, double accuracy) {
  Computation *computation =
      read_experiment(string_format(test_arena(), "%s; accuracy: %g", yaml, accuracy))
          ->studies.runs[0]
          ->computation;
  computation->numerics.accuracy_is_required = false;
  computation->numerics.effort = 0.1;
  ASSERT_OK(computation_solve(test_arena(), computation, NULL, test_error()));
  return computation->failure ? NULL : &computation->solution;
}

static void assert_value(const char *yaml, double x, double u) {
  const Solution *solution = solved(yaml, 1e-4);
  ck_assert_msg(solution && solution->by_characteristics, "%s", yaml);
  ck_assert_double_eq_tol(piecewise_at(&solution->u, x), u, 1e-5);
}

START_TEST(a_value_that_rises_out_of_reach_does_not_lift_u) {
  assert_value(ON_02 "F: ux^2/2; initial: 0; left: t; right: free", 1, 0);
  assert_value(ON_02 "F: -ux^2/2; initial: 0; left: free; right: -t", 1, 0);
  assert_value(ON_02 "F: ux^2/2 + 1; initial: 0; left: 0; right: 0", 0.01, -1);
  assert_value(ON_02 "F: abs(ux) + 1; initial: 0; left: 0; right: 0", 0.01, -1);
}
END_TEST

// The best path leaves the end at t = 1/2, with the value -1/2.
START_TEST(an_end_remembers_its_lowest_value) {
  assert_value(ON_02 "F: ux^2/2; initial: 0; left: if(t < 0.5, -t, 0); right: 0", 0.1, -0.49);
}
END_TEST

// The flow leaves on the right until t = 1/2, and then carries the data a quarter of the way in.
START_TEST(what_has_left_the_domain_does_not_come_back) {
  const Solution *solution =
      adapt("domain: [0, 1]; time: [0, 1]; F: (1 - 2*t)*ux; initial: 1; left: 1; right: 0", "");
  ck_assert_double_eq_tol(piecewise_at(&solution->u, 0.75 - 1e-5), 1, 1e-6);
  ck_assert_double_eq_tol(piecewise_at(&solution->u, 0.75 + 1e-5), 0, 1e-6);
}
END_TEST

// The slope points out of the domain until t = 1/2. Then u_t = -(2t - 1)^2/2 at the end.
START_TEST(a_slope_starts_a_wave_from_rest) {
  assert_value(ON_02 "F: ux^2/2; initial: 0; left: ux = 2*t - 1; right: free", 0, -1.0 / 12);
}
END_TEST

static void assert_right_or_missed(const char *yaml, double x, double u) {
  const Solution *solution = solved(yaml, 1e-4);
  if (solution && solution->estimate.error <= 1e-4)
    ck_assert_double_eq_tol(piecewise_at(&solution->u, x), u, 1e-3);
}

START_TEST(a_jump_of_a_hamilton_jacobi_solution_is_not_lost) {
  assert_right_or_missed(ON_02 "F: ux^2/2; initial: 0; left: -0.2; right: 0", 0.1, -0.195);
  assert_right_or_missed("domain: [-4, 4]; time: [0, 1]; F: -u*abs(ux); initial: 1 + max(0, 1 - "
                         "abs(x)); left: 1; right: 1",
                         0, 2);
}
END_TEST

SUITE(solve_characteristics_ends, a_value_that_rises_out_of_reach_does_not_lift_u,
      an_end_remembers_its_lowest_value, a_slope_starts_a_wave_from_rest,
      what_has_left_the_domain_does_not_come_back, a_jump_of_a_hamilton_jacobi_solution_is_not_lost)
