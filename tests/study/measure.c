#include "../support.h"

#define HEAT "domain: [0, pi]; time: [0, 1]; F: -uxx; exact: exp(-t)*sin(x); "

// The solution is 0, so the errors are the norms of `exact`.
START_TEST(the_norms_are_the_integrals) {
  const Run *zero = run("domain: [0, 1]; F: -uxx; left: 0; right: 0; exact: sin(5*pi*x)", 2, 7, "");
  const double expected[NORMS] = {M_SQRT1_2, 1, 2 / M_PI, 5 * M_PI * M_SQRT1_2,
                                  25 * M_PI * M_PI * M_SQRT1_2};
  for (Norm norm = 0; norm < NORMS; norm++)
    ck_assert_double_eq_tol(run_value(zero, norm_names[norm]) / expected[norm], 1, 1e-7);
}
END_TEST

START_TEST(all_features_together_keep_their_orders) {
  const Studies *studies =
      &read_experiment("domain: [0, 1]; time: [0, 0.1]; left: periodic; right: periodic; F: -dx((2 "
                       "+ u)*ux)/10; exact: sin(2*pi*(x - t)); manufactured: true; "
                       "mesh: s + 0.15*(1 - cos(pi*J*s))/J; degree: 3; cells: [16, 32]; dt: h^2/4; "
                       "alpha: h; times: [0.033]")
           ->studies;
  solve_runs(studies);
  const Run *fine = studies->runs[1];
  const double orders[NORMS] = {4, 4, 4, 3, 3};
  for (Norm norm = 0; norm < NORMS; norm++)
    ck_assert_double_eq_tol(run_quantity(fine, quantity_order(norm_names[norm])), orders[norm],
                            norm == NORM_H2 ? 1 : 0.35);
  ck_assert_double_eq_tol(fine->computation->solution.alpha[0], 1.3 / 32, 1e-14);
  ck_assert_uint_eq(fine->computation->solution.steps, (size_t)ceil(0.4 / pow(1.3 / 32, 2)));
  ck_assert_double_eq_tol(run_quantity(fine, (Quantity){"u", "", 0.2, 0.033, QUANTITY_POINT, true}),
                          sin(2 * M_PI * 0.167), 1e-5);
}
END_TEST

START_TEST(every_method_keeps_the_times_and_equal_steps_stay_as_they_are) {
  const char *const methods[] = {"dt=0.01", "method=rk4; dt=1e-4", "method=euler",
                                 "method=backward-euler; dt=1e-4", "method=adaptive"};
  for (size_t i = 0; i < COUNT(methods); i++) {
    const Run *kept = run(HEAT "times: [1, 0.3, 0, 0.12345, 0.3]", 3, 8, methods[i]),
              *plain = run(HEAT, 3, 8, methods[i]);
    const History *history = &kept->computation->solution.history;
    ck_assert_uint_eq(history->count, 4);
    for (const Snapshot *at = history->snapshots; at < history->snapshots + history->count; at++)
      ck_assert_double_eq_tol(piecewise_at(&at->u, 1), exp(-at->t) * sin(1), 2e-4);
    ck_assert_double_eq_tol(run_value(kept, "l2"), run_value(plain, "l2"),
                            i + 1 < COUNT(methods) ? 1e-13 : 1e-8);
  }
}
END_TEST

// The first time has a layer that is long gone at the last, the second is a switch, and time may
// run backward.
START_TEST(an_accuracy_holds_at_each_of_the_times) {
  const History *history = &adapt("domain: [0, 1]; time: [0, 1]; F: -uxx - (t > 0.3); initial: 0; "
                                  "left: 1; right: ux = 0; times: [1e-4, 0.1 + 0.2, 0.3]",
                                  "")
                                ->history;
  for (int i = 0; i < 100; i++)
    ck_assert_double_eq_tol(piecewise_at(&history->snapshots->u, i * 1e-3), erfc(i * 1e-3 / 0.02),
                            2e-6);
  ck_assert_double_eq_tol(piecewise_at(&history->snapshots[1].u, 1),
                          piecewise_at(&history->snapshots[2].u, 1), 1e-12);
  history = &adapt("domain: [0, pi]; time: [0, 1]; F: uxx; terminal: sin(x); left: 0; right: 0; "
                   "times: [0.25, 0.5]",
                   "")
                 ->history;
  ck_assert_double_eq_tol(piecewise_at(&history->snapshots->u, M_PI_2), exp(-0.5), 1e-6);
}
END_TEST

START_TEST(meshes_that_a_list_of_steps_drops_are_warned_of) {
  ASSERT_CONTAINS(
      read_experiment(HEAT "cells: [8, 16, 32]; dt: [0.1, 0.05]")->pool.warnings.names[0],
      "only the last of these cells, 32, is used");
  ck_assert_uint_eq(read_experiment(HEAT "cells: [8, 16]; studies: {a: {}, b: {dt: [0.1, 0.05]}}")
                        ->pool.warnings.count,
                    0);
}
END_TEST

START_TEST(a_merge_takes_the_keys_that_a_map_lacks) {
  const Studies *studies =
      &read_experiment(HEAT "studies: {a: &a {degree: 2, cells: 4}, b: {cells: 5, <<: *a}}")
           ->studies;
  ck_assert_uint_eq(studies->runs[1]->row->degree, 2);
  ck_assert_uint_eq(studies->runs[1]->computation->mesh.cells, 5);
}
END_TEST

// Two straight pieces meet in a kink that moves with their mean slope, 1/2.
START_TEST(the_formula_of_hopf_and_lax_serves_as_the_exact_solution_without_uxx) {
#define HOPF_LAX "domain: [-1, 1]; time: [0, 1]; exact: inf(v, -1, 2, v*x - t*v^2/2); "
  const Run *kink = try_to_adapt(HOPF_LAX "F: ux^2/2", "");
  ck_assert_double_eq_tol(
      run_quantity(kink, (Quantity){.kind = QUANTITY_POINT, .name = "u", .x = 0.5}), -1, 1e-9);
  ck_assert_double_lt(run_value(kink, "linf"), 1e-9);
  ck_assert(isnan(run_value(kink, "h2")));
  const char *const refused[] = {HOPF_LAX "F: ux^2/2 - uxx",
                                 HOPF_LAX "F: ux^2; manufactured: true"};
  for (size_t i = 0; i < COUNT(refused); i++) {
    ck_assert(!try_to_read(refused[i]));
    ASSERT_CONTAINS(test_error()->message, "differentiated twice");
  }
}
END_TEST

START_TEST(work_is_counted_only_to_an_accuracy) {
  const double loose = run_value(try_to_adapt(HEAT, "accuracy=1e-3"), "work");
  ck_assert_double_gt(loose, 0);
  ck_assert_double_gt(run_value(try_to_adapt(HEAT, "accuracy=1e-9"), "work"), loose);
  ck_assert(isnan(run_value(run(HEAT, 1, 4, ""), "work")));
  ck_assert(!try_to_read(HEAT "claims: {cheap: {of: work, between: [0, 1]}}"));
  ASSERT_CONTAINS(test_error()->message, "only in a run to an accuracy");
}
END_TEST

SUITE(study_measure, the_formula_of_hopf_and_lax_serves_as_the_exact_solution_without_uxx,
      work_is_counted_only_to_an_accuracy, the_norms_are_the_integrals,
      all_features_together_keep_their_orders,
      every_method_keeps_the_times_and_equal_steps_stay_as_they_are,
      an_accuracy_holds_at_each_of_the_times, meshes_that_a_list_of_steps_drops_are_warned_of,
      a_merge_takes_the_keys_that_a_map_lacks)
