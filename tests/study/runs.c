#include "../support.h"

#include "study/measure.h"

START_TEST(a_study_refines_dt_or_sweeps_a_definition) {
  const Studies steps =
      read_experiment(
          "domain: [0, 1]; time: [0, 1]; F: u - uxx; exact: exp(-t); degree: 1; dt: [0.1, 0.03]")
          ->studies;
  solve_runs(&steps);
  ck_assert_uint_eq(steps.run_count, 2);
  ck_assert_double_eq_tol(run_quantity(steps.runs[1], quantity_order("l2")), 2, 0.1);
  const Studies values = read_experiment("domain: [0, 1]; define: {A: 1}; F: -uxx - A; left: 0; "
                                         "right: 0; degree: 2; sweep: {A: [8, 16]}")
                             ->studies;
  solve_runs(&values);
  for (size_t i = 0; i < 2; i++)
    ck_assert_double_eq_tol(
        run_quantity(values.runs[i], (Quantity){.kind = QUANTITY_POINT, .name = "u", .x = 0.5}),
        1 + (double)i, 1e-12);
}
END_TEST

START_TEST(estimated_errors_are_close_to_the_true_ones) {
  const char *yaml = "domain: [0, 1]; time: [0, 0.1]; F: -uxx; left: 0; right: 0; initial: "
                     "sin(pi*x); degrees: [0, 1, 2]; cells: [4, 8]; dt: 0.02";
  const Studies estimated = read_experiment(yaml)->studies;
  const Studies known =
      read_experiment(string_format(test_arena(), "%s; exact: exp(-pi^2*t)*sin(pi*x)", yaml))
          ->studies;
  solve_runs(&estimated);
  solve_runs(&known);
  for (size_t i = 0; i < known.run_count; i++)
    ck_assert_double_eq_tol(run_value(estimated.runs[i], "l2") / run_value(known.runs[i], "l2"), 1,
                            0.02);
}
END_TEST

SUITE(study_runs, a_study_refines_dt_or_sweeps_a_definition,
      estimated_errors_are_close_to_the_true_ones)
