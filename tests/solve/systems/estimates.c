// The estimate for a parameter, where the accuracy may be out of reach.
#include "../../support.h"

START_TEST(a_slope_at_a_singularity_is_not_thought_better_than_it_is) {
  const double powers[] = {0.4063, 0.4463, 0.5, 0.661};
  FOR_EACH(m, powers, COUNT(powers)) {
    const Solution *solution = adapt(
        "domain: [0, 1]; define: {m: 0}; parameters: {p: 1}; F: -uxx - x^(-m); left: 0; right: 0; "
        "conditions: [p = ux(0)]",
        string_format(test_arena(), "m=%g", *m));
    const double error = fabs(solution->parameters[0] * (1 - *m) * (2 - *m) - 1);
    ck_assert_msg(error <= 1.2 * solution->estimate.error, "%g: error %g, estimate %g", *m, error,
                  solution->estimate.error);
  }
}
END_TEST

START_TEST(an_eigenfunction_that_cannot_be_scaled_gets_a_hint) {
  const Run *failed = try_to_adapt("domain: [0, 1]; parameters: {lambda: 39}; F: -uxx - lambda*u; "
                                   "left: periodic; right: periodic; "
                                   "conditions: [u(0) - u(1) = 1]",
                                   "");
  ASSERT_CONTAINS(failed->computation->failure, "integral(u^2) = 1");
}
END_TEST

SUITE(solve_systems_estimates, a_slope_at_a_singularity_is_not_thought_better_than_it_is,
      an_eigenfunction_that_cannot_be_scaled_gets_a_hint)
