// Problems on which a careless solver gives a wrong answer in silence, or a message that misleads.
#include "../../support.h"

#include "study/common/opposite_sign.h"

#define ON_01 "domain: [0, 1]; "

// The solver may be right, or it may say that it is not.
static void assert_right_or_warned(const char *yaml, double x, double u, double tolerance) {
  Computation *computation = read_experiment(yaml)->studies.runs[0]->computation;
  computation->numerics.accuracy_is_required = false;
  computation->numerics.effort = 0.05;
  ASSERT_OK(computation_solve(test_arena(), computation, NULL, test_error()));
  const Solution *solution = &computation->solution;
  if (!computation->failure && !*solution->warning &&
      solution->estimate.error <= computation->numerics.accuracy)
    ck_assert_msg(fabs(piecewise_at(&solution->u, x) - u) <= tolerance, "%s: %.9g", yaml,
                  piecewise_at(&solution->u, x));
}

START_TEST(a_jump_does_not_stay_frozen_in_silence) {
  assert_right_or_warned("domain: [0, 2]; time: [0, 0.5]; F: -dx(u^2*ux); initial: 0; left: 1; "
                         "right: 0; accuracy: 1e-4",
                         0.2, 0.880610, 1e-4);
  assert_right_or_warned(
      "domain: [0, 2]; time: [0, 1]; F: u*ux; initial: 0; left: 1; right: free; accuracy: 1e-4",
      0.4, 1, 1e-4);
  assert_right_or_warned(ON_01 "time: [0, 0.5]; F: dx(u^2/(u^2 + (1 - u)^2)); initial: x < 0.1; "
                               "left: 1; right: free; accuracy: 1e-3",
                         0.3, 0.864393, 1e-3);
  assert_right_or_warned(ON_01 "time: [0, 0.2]; F: u*(1 - u)*ux; initial: x < 0.5; left: free; "
                               "right: free; accuracy: 1e-2",
                         0.51, 0.947214, 1e-2);
}
END_TEST

START_TEST(a_boundary_value_that_is_not_met_gets_a_warning) {
  ASSERT_CONTAINS(adapt(ON_01 "F: abs(ux) - 1; left: 0; right: 3", "")->warning,
                  "the value 3 at the right end is not met: u tends to 1");
  ASSERT_CONTAINS(
      adapt(ON_01 "time: [0, 0.5]; F: ux; initial: x; left: -t; right: 2", "accuracy=1e-4")
          ->warning,
      "the value 2 at the right end is not met");
  ck_assert_str_eq(adapt(ON_01 "F: abs(ux) - 1; left: 0; right: 1", "")->warning, "");
}
END_TEST

// Both have a wave that enters with the speed 1.
START_TEST(a_slope_that_has_no_effect_gets_a_warning) {
  assert_right_or_warned("domain: [0, 2]; time: [0, 1]; F: -dx(u*ux); initial: 0; left: ux = -1; "
                         "right: 0; accuracy: 1e-3",
                         0, 1, 1e-2);
  assert_right_or_warned("domain: [0, 2]; time: [0, 1]; F: -dx((u < 0 or u > 1)*ux); initial: 0; "
                         "left: ux = -exp(t); right: 0; accuracy: 1e-3",
                         0, M_E, 1e-2);
  ck_assert_str_eq(adapt(ON_01
                         "time: [0, 0.1]; F: ux; initial: 0; left: 0; right: ux = 1; degree: 3",
                         "accuracy=1e-3")
                       ->warning,
                   "");
}
END_TEST

START_TEST(an_error_that_falls_slowly_is_not_taken_for_a_small_one) {
  const Solution *steep =
      adapt(ON_01 "F: uxx - exp(u*log(10)/0.02); left: 1; right: 0", "accuracy=1e-2");
  ck_assert_double_eq_tol(piecewise_at(&steep->u, 0.5), -0.0172110, 10 * steep->estimate.error);
  const char *singular = ON_01 "F: -dx(x^0.95*ux); left: 0; right: 1";
  for (size_t degree = 2; degree <= 7; degree += 5) {
    const Solution *solution =
        adapt(singular, string_format(test_arena(), "accuracy=0.1;degree=%zu", degree));
    ck_assert_double_eq_tol(piecewise_at(&solution->u, 1e-6), pow(1e-6, 0.05), 0.1);
  }
  assert_right_or_warned(ON_01 "F: -dx(x^0.99*ux); left: 0; right: 1; accuracy: 0.1", 1e-3,
                         pow(1e-3, 0.01), 0.1);
}
END_TEST

START_TEST(a_source_that_the_quadrature_misses_raises_the_estimate) {
  assert_right_or_warned(ON_01
                         "F: -uxx - 10 - 0.1*x^(-0.95); left: ux = 0; right: 0; accuracy: 0.01",
                         0, 5 + 0.1 / (0.05 * 1.05), 0.07);
  const Solution *solution =
      adapt(ON_01 "F: -uxx - 10 - 0.1*x^(-0.8); left: ux = 0; right: 0", "accuracy=0.01");
  ck_assert_double_eq_tol(piecewise_at(&solution->u, 0), 5 + 0.1 / (0.2 * 1.2), 0.054);
}
END_TEST

// u rises with the slope 1 + sqrt(1/2) up to 1/2, and then with the slope sqrt(1/2).
START_TEST(a_flux_that_jumps_with_u_is_not_taken_for_linear) {
  assert_right_or_warned(ON_01 "F: -dx(ux + (u > 0.5)); left: 0; right: 1", 0.5,
                         1 - 0.5 * M_SQRT1_2, 1e-5);
}
END_TEST

START_TEST(a_nonlinear_end_does_not_make_a_linear_F_singular) {
  ASSERT_CONTAINS(try_to_adapt(ON_01 "F: -uxx; left: ux = u^2 + 5; right: 0", "")->failure,
                  "no solution was found");
}
END_TEST

START_TEST(a_result_that_has_blown_up_is_no_best_answer) {
  const Run *result =
      try_to_adapt(ON_01 "time: [0, 0.3]; F: -abs(ux); initial: 0; left: 1; right: 0", "");
  ck_assert(result->failure || result->computation->solution.estimate.sizes.largest < 2);
}
END_TEST

START_TEST(only_a_fold_is_evidence_of_no_solution) {
  const Solution *dome = adapt(ON_01 "F: -dx(u^5*abs(ux)^2*ux) - 1; left: ux = 0; right: 0", "");
  ck_assert_double_eq_tol(piecewise_at(&dome->u, 0), 1.29683955, 2e-6);
  ck_assert_str_eq(dome->warning, "");
  ck_assert_double_ge(2 * dome->estimate.error * dome->estimate.sizes.largest,
                      piecewise_at(&dome->u, 1));
  const char *lost = try_to_run(ON_01 "F: -dx(u^2*ux); left: 0.1; right: 1", 5, 16, "")->failure;
  ck_assert(!lost || !strstr(lost, "may be none"));
}
END_TEST

static const char *note_on(const char *yaml) {
  return opposite_sign_note(test_arena(), try_to_adapt(yaml, "")->computation, test_error());
}

START_TEST(a_note_says_when_the_sign_of_F_chose_the_solution) {
  ASSERT_CONTAINS(note_on(ON_01 "F: uxx*ux/x - (1 + x^2)*exp(x^2); left: ux = 0; right: exp(0.5)"),
                  "the sign of F chose between two solutions");
  ASSERT_CONTAINS(note_on(ON_01 "F: abs(ux) - 1; left: 0; right: 0"), "u(0.5) = -0.5");
  ck_assert_str_eq(note_on(ON_01 "F: -uxx - uxx^3 + 1; left: 0; right: 0"), "");
  ck_assert_str_eq(note_on(ON_01 "F: -uxx + u^3; left: 0; right: 1"), "");
}
END_TEST

START_TEST(an_equation_that_is_not_parabolic_at_its_solution_gets_a_warning) {
  ASSERT_CONTAINS(
      adapt(ON_01 "time: [0, 0.01]; F: -uxx + uxx^3/100; initial: sin(pi*x); left: 0; right: 0",
            "accuracy=1e-3")
          ->warning,
      "F is not parabolic at the solution");
}
END_TEST

SUITE(solve_accuracy_warnings, a_jump_does_not_stay_frozen_in_silence,
      a_boundary_value_that_is_not_met_gets_a_warning, a_slope_that_has_no_effect_gets_a_warning,
      an_error_that_falls_slowly_is_not_taken_for_a_small_one,
      a_source_that_the_quadrature_misses_raises_the_estimate,
      a_flux_that_jumps_with_u_is_not_taken_for_linear,
      a_nonlinear_end_does_not_make_a_linear_F_singular,
      a_result_that_has_blown_up_is_no_best_answer, only_a_fold_is_evidence_of_no_solution,
      a_note_says_when_the_sign_of_F_chose_the_solution,
      an_equation_that_is_not_parabolic_at_its_solution_gets_a_warning)
