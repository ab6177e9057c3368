// Equations without uxx, solved along their characteristics and compared with closed forms.
#include "../../support.h"

#include "base/text.h"

// The exact solution also gives the data that the problem leaves out.
static void assert_carried(const char *yaml, double accuracy) {
  const Run *result = try_to_adapt(yaml, string_format(test_arena(), "accuracy=%g", accuracy));
  ck_assert_msg(!result->failure, "%s: %s", yaml, result->failure);
  const Solution *solution = &result->computation->solution;
  const double error =
      largest_error(result->computation->problem, solution) / solution->estimate.sizes.largest;
  ck_assert_msg(solution->by_characteristics, "%s: not by characteristics", yaml);
  ck_assert_msg(error <= accuracy && !*solution->warning, "%s: error %g. %s", yaml, error,
                solution->warning);
}

START_TEST(characteristics_are_followed_unless_there_is_a_degree_or_a_diffusion) {
  const char *wave = "domain: [0, 1]; time: [0, 0.3]; F: ux; exact: sin(2*pi*(x - t)); "
                     "left: periodic; right: periodic; accuracy: 1e-4";
  ck_assert(adapt(wave, "")->by_characteristics);
  ck_assert(!adapt(wave, "degree=7")->by_characteristics);
  ck_assert(!adapt(wave, "F=ux - 0.01*uxx")->by_characteristics);
  assert_carried(wave, 1e-8);
}
END_TEST

// A jump that falls moves at the mean of F's speeds between its sides, and one that rises spreads.
START_TEST(a_product_without_dx_gives_the_vanishing_viscosity_solution) {
  assert_carried("domain: [-1, 1]; time: [0, 0.5]; F: u*ux; exact: if(x < 0.75*t, 2, -0.5)", 1e-8);
  assert_carried("domain: [-1, 1]; time: [0, 0.9]; F: u^2*ux; exact: x < t/3; right: free", 1e-8);
  assert_carried("domain: [-1, 1]; time: [0, 0.5]; F: u*ux; initial: if(x < 0, -0.5, 1); "
                 "exact: max(-0.5, min(x/t, 1)); left: free; right: free",
                 1e-8);
}
END_TEST

// The shock from 1 touches the flux u^3 at -1/2, where a fan begins.
START_TEST(a_nonconvex_flux_gives_a_shock_with_a_fan) {
  assert_carried("domain: [-1, 4]; time: [0, 1]; F: dx(u^3); initial: -sign(x); left: 1; "
                 "right: free; exact: if(x < 0.75*t, 1, -min(sqrt(abs(x)/(3*t)), 1))",
                 1e-6);
}
END_TEST

// By Hopf and Lax, the least of two solutions of a convex F is one too. The kink's path is curved.
START_TEST(nine_digits_are_reached_at_a_kink) {
  assert_carried("domain: [-1, 1]; time: [0, 0.5]; F: ux^2/2; "
                 "exact: min((x + 2)^2/(2*(1 + t)), (x - 3)^2/(2*(2 + t)))",
                 1e-9);
  assert_carried("domain: [0, 2*pi]; time: [0, 1]; F: abs(ux); left: periodic; right: periodic; "
                 "exact: -cos(max(pi - abs(x - pi) - t, 0))",
                 1e-9);
}
END_TEST

// Backward in time it is a jump that rises which stays sharp.
START_TEST(terminal_data_are_carried_backward) {
  assert_carried("domain: [-1, 1]; time: [0, 1]; F: u*ux; terminal: x > 0; left: free; right: 1; "
                 "exact: x > (t - 1)/2",
                 1e-8);
  assert_carried("domain: [-2, 2]; time: [0, 1]; F: -ux^2/2; terminal: abs(x); left: free; "
                 "right: free; exact: if(abs(x) < 1 - t, x^2/(2*(1 - t)), abs(x) - (1 - t)/2)",
                 1e-8);
}
END_TEST

START_TEST(an_inflow_end_brings_in_data_that_change_in_time) {
  assert_carried("domain: [0, 1]; time: [0, 0.8]; F: ux; initial: 0; left: sin(9*t); right: free; "
                 "exact: sin(9*max(t - x, 0))",
                 1e-8);
  assert_carried("domain: [0, 1]; time: [0, 1]; F: -2*ux; initial: 0; left: free; "
                 "right: 0.6 < t < 0.8; exact: 0.6 < t - (1 - x)/2 < 0.8",
                 1e-8);
  assert_carried("domain: [0, 1]; time: [0, 2]; F: u*ux; right: free; exact: (1 + x)/(1 + t)",
                 1e-8);
}
END_TEST

START_TEST(a_source_acts_along_the_characteristics) {
  assert_carried("domain: [0, 2*pi]; time: [0, 1]; F: ux + u^2; left: periodic; right: periodic; "
                 "exact: 1/(t + 2 + sin(x - t))",
                 1e-8);
  assert_carried("domain: [0, 2*pi]; time: [0, 1]; F: ux - cos(x); left: periodic; "
                 "right: periodic; exact: sin(x) - sin(x - t)",
                 1e-8);
  assert_carried("domain: [-1, 2]; time: [0, 1]; F: dx(u^2/2) + u; right: free; "
                 "exact: 2*exp(-t)*(x < 1 - exp(-t))",
                 1e-8);
}
END_TEST

SUITE(solve_characteristics_solutions,
      characteristics_are_followed_unless_there_is_a_degree_or_a_diffusion,
      a_product_without_dx_gives_the_vanishing_viscosity_solution,
      a_nonconvex_flux_gives_a_shock_with_a_fan, nine_digits_are_reached_at_a_kink,
      terminal_data_are_carried_backward, an_inflow_end_brings_in_data_that_change_in_time,
      a_source_acts_along_the_characteristics)
