// A mesh that moves with a front, or with the breaks of the formulas.
#include "../../support.h"

#include "base/text.h"

// `work` is in milliseconds of counted work. Each bound is about twice what is needed, and a mesh
// whose nodes do not follow misses the accuracy with more than that.
static void assert_followed(const char *yaml, double accuracy, double work) {
  const Run *result = try_to_adapt(yaml, string_format(test_arena(), "accuracy=%g", accuracy));
  ck_assert_msg(!result->failure, "%s: %s", yaml, result->failure);
  const Solution *solution = &result->computation->solution;
  const double error =
      largest_error(result->computation->problem, solution) / solution->estimate.sizes.largest;
  ck_assert_msg(error <= accuracy && 1e-6 * solution->work <= work && !*solution->warning,
                "%s: error %g, work %g. %s", yaml, error, 1e-6 * solution->work, solution->warning);
}

START_TEST(the_mesh_follows_the_fronts_of_barenblatt_s_solution) {
  assert_followed("domain: [-8, 8]; time: [1, 3]; F: -dx(2*u*ux); left: ux = 0; right: ux = 0; "
                  "exact: max(1 - x^2/(12*t^(2/3)), 0)/t^(1/3)",
                  1e-4, 250);
}
END_TEST

// Here and in the next test, the manufactured source jumps where uxx does.
START_TEST(a_node_follows_a_source_that_oscillates) {
  assert_followed("domain: [0, 1]; time: [0, 0.5]; F: -uxx; manufactured: true; "
                  "exact: max(x - 0.5 - 0.3*sin(9*t), 0)^2",
                  1e-6, 80);
}
END_TEST

START_TEST(two_breaks_may_cross) {
  assert_followed("domain: [0, 1]; time: [0, 0.5]; F: -uxx; manufactured: true; "
                  "exact: max(x - 0.2 - t, 0)^2 + max(0.7 - t - x, 0)^2",
                  1e-6, 400);
}
END_TEST

// A travelling wave on each side, with u and k ux continuous between them.
START_TEST(a_node_follows_a_jump_of_the_conductivity) {
  assert_followed("domain: [0, 1]; time: [0, 0.5]; define: {z: x - 0.3 - t/2}; "
                  "F: -dx(if(z < 0, 1, 4)*ux); exact: if(z < 0, exp(-z/2), exp(-z/8))",
                  1e-6, 100);
}
END_TEST

SUITE(solve_moving_tracking, the_mesh_follows_the_fronts_of_barenblatt_s_solution,
      a_node_follows_a_source_that_oscillates, two_breaks_may_cross,
      a_node_follows_a_jump_of_the_conductivity)
