// The places and widths of the jumps that a solution reports.
#include "../../support.h"

#include "base/text.h"

typedef struct {
  double t, x;
} Shock;

// The solution has these fronts and no others. Each covers its true place, and is narrower than the
// share sqrt(accuracy) of the domain.
static void assert_fronts(const char *yaml, double accuracy, const Shock shocks[], size_t count) {
  const Solution *solution = adapt(yaml, string_format(test_arena(), "accuracy=%g", accuracy));
  const double widest = sqrt(accuracy) * interval_width(mesh_domain(&solution->u.mesh));
  ck_assert_msg(solution->by_characteristics, "%s: not by characteristics", yaml);
  ck_assert_msg(solution->fronts.count == count, "%s: %zu fronts", yaml, solution->fronts.count);
  for (size_t i = 0; i < count; i++) {
    const Front front = solution->fronts.items[i];
    ck_assert_msg(front.t == shocks[i].t && fabs(front.x - shocks[i].x) <= front.width / 2 &&
                      front.width > 0 && front.width <= widest,
                  "%s: t = %g, x = %.17g, %g from its place and %g wide", yaml, front.t, front.x,
                  front.x - shocks[i].x, front.width);
  }
}

// The fan reaches the shock at t = 2, which from then on is at sqrt(2 t).
START_TEST(a_front_is_narrow_and_in_its_place) {
  const double accuracies[] = {1e-3, 1e-6, 1e-9};
  for (size_t i = 0; i < COUNT(accuracies); i++)
    assert_fronts(
        "domain: [-1, 4]; time: [0, 4]; F: u*ux; initial: 0 < x < 1; left: 0; right: free",
        accuracies[i], (Shock[]){{4, sqrt(8)}}, 1);
}
END_TEST

// Shocks with the speeds 3/2 and 0 meet at t = 2/3, and go on with the speed 1/2.
START_TEST(each_kept_time_has_its_own_fronts) {
  const Shock shocks[] = {{0.25, 0.375}, {0.25, 1}, {1, 7.0 / 6}, {2, 5.0 / 3}};
  assert_fronts("domain: [-1, 3]; time: [0, 2]; F: dx(u^2/2); left: 2; right: -1; "
                "initial: if(x < 0, 2, if(x < 1, 1, -1)); times: [0.25, 1]",
                1e-6, shocks, COUNT(shocks));
}
END_TEST

// The wave breaks at t = 1/pi, and by symmetry its shock moves with the mean of u.
START_TEST(a_front_is_reported_only_once_a_wave_has_broken) {
  assert_fronts("domain: [-1, 1]; time: [0, 1]; F: u*ux; initial: 0.3 - sin(pi*x); "
                "left: periodic; right: periodic; times: [0.25]",
                1e-6, (Shock[]){{1, 0.3}}, 1);
}
END_TEST

START_TEST(a_jump_is_followed_round_a_ring) {
  assert_fronts("domain: [0, 1]; time: [0, 0.7]; F: ux; initial: 0.2 < x < 0.4; left: periodic; "
                "right: periodic",
                1e-6, (Shock[]){{0.7, 0.1}, {0.7, 0.9}}, 2);
}
END_TEST

START_TEST(a_kink_or_a_smooth_solution_has_no_front) {
  const char *const problems[] = {"F: ux^2/2; initial: -abs(x); left: -1 - t/2; right: -1 - t/2",
                                  "F: u*ux; initial: sign(x); left: free; right: free",
                                  "F: ux; initial: abs(x); left: 1 + t; right: free",
                                  "F: ux; initial: tanh(50*x); left: -1; right: free"};
  for (size_t i = 0; i < COUNT(problems); i++)
    assert_fronts(string_format(test_arena(), "domain: [-1, 1]; time: [0, 0.5]; %s", problems[i]),
                  1e-6, NULL, 0);
}
END_TEST

SUITE(solve_characteristics_fronts, a_front_is_narrow_and_in_its_place,
      each_kept_time_has_its_own_fronts, a_front_is_reported_only_once_a_wave_has_broken,
      a_jump_is_followed_round_a_ring, a_kink_or_a_smooth_solution_has_no_front)
