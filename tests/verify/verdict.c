#include "../support.h"

#include "study/measure.h"
#include "verify/verify.h"

// Test 1 at degree 0: the L2 errors are 0.0710 and 0.0350, and their order is 1.02.
#define PROBLEM "domain: [0, 1]; F: 1 - uxx^2; exact: x^2/2; degree: 0; cells: [4, 8]; "
#define MONGE PROBLEM "alpha: 10; "
#define HEADER "study,row,cells,norm,error,order\n"
#define GOOD HEADER "steady,0,4,L2,7.1e-02,\nsteady,0,8,L2,3.5e-02,1.02\n"

static bool try_to_publish(Experiment *experiment, const char *csv) {
  return experiment_parse_publication(experiment, "p.csv", csv, test_error());
}

static Verification verify(const char *yaml, const char *csv) {
  Experiment *experiment = read_experiment(yaml);
  ASSERT_OK(!csv || try_to_publish(experiment, csv));
  solve_runs(&experiment->studies);
  Verification verification;
  ASSERT_OK(verification_create(test_arena(), experiment, &verification, test_error()));
  return verification;
}

static void assert_fails(const char *yaml, const char *csv, const char *why) {
  const Verification verification = verify(yaml, csv);
  ck_assert_msg(verification.failures.count > 0, "%s", why);
  ASSERT_CONTAINS(verification.failures.names[0], why);
}

START_TEST(the_tolerance_comes_from_the_printed_digits) {
  const struct {
    const char *printed;
    Verdict verdict;
  } cases[] = {{"7.1e-02", VERDICT_MATCHES},
               {"0.07", VERDICT_MATCHES},
               {"0.08", VERDICT_WITHIN},
               {"7.3e-02", VERDICT_DIFFERS},
               {"7.1000e-02", VERDICT_DIFFERS}};
  for (size_t i = 0; i < COUNT(cases); i++) {
    const Verification verification =
        verify(MONGE, string_format(test_arena(), HEADER "steady,0,4,L2,%s,", cases[i].printed));
    ck_assert_int_eq(verification.comparisons->verdict, cases[i].verdict);
    ck_assert_uint_eq(verification.failures.count, cases[i].verdict == VERDICT_DIFFERS);
  }
}
END_TEST

START_TEST(each_kind_of_fault_turns_verification_red) {
  ck_assert_uint_eq(verify(MONGE "published: {count: 3}", GOOD).failures.count, 0);
  assert_fails(MONGE, HEADER "steady,0,4,L2,7.4e-02,", "p.csv:2: l2 differs");
  assert_fails(PROBLEM "alpha: 2", GOOD, "differs");
  assert_fails(MONGE, GOOD "steady,1,4,L2,1.6e-02,", "p.csv:4: the experiment has no run");
  assert_fails(MONGE "published: {count: 4}", GOOD, "should have 4 numbers, and has 3");
  assert_fails(MONGE "published: {count: 3}", NULL, "and has 0");
  assert_fails(MONGE "left: log(-1)", GOOD, "NaN");
  assert_fails(MONGE "claims: {c: {of: l2_order, is: 2, within: 0.1}}", GOOD,
               "the claim 'c' is false");
  assert_fails(MONGE "claims: {c: {of: l2_order, is: 0.5, within: 0.1}}", NULL,
               "the claim 'c' is false");
  assert_fails(MONGE "claims: {c: {cells: 4, of: l2_order, between: [0, 9]}}", NULL,
               "about no number");
  assert_fails(MONGE "misprints: {m: {note: none, left: 0}}", NULL, "is no misprint");
}
END_TEST

START_TEST(a_number_without_a_run_is_told_what_the_experiment_has) {
  assert_fails(MONGE, HEADER "rk4,0,4,L2,1e-2,",
               "names study 'rk4', but the experiment has steady");
  assert_fails(MONGE, HEADER "steady,1,4,L2,1e-2,", "names row '1', but study 'steady' has 0");
  assert_fails(MONGE, HEADER "steady,0,5,L2,1e-2,",
               "names 5 cells, but row 0 of study 'steady' has 4 and 8");
  assert_fails(MONGE, "h,L2 error\n1/3,1e-2",
               "names h = 1/3, but row 0 of study 'steady' has 0.25 and 0.125");
  assert_fails(MONGE, "cells,swept,L2 error\n4,7,1e-2",
               "the value 7, but row 0 of study 'steady' has no sweep");
  assert_fails(PROBLEM "studies: {s: {sweep: {alpha: [10, 20]}}}", "swept,L2 error\n7,1e-2",
               "the value 7, but row 0 of study 's' has 10 and 20");
}
END_TEST

START_TEST(a_claim_on_an_undefined_order_says_why) {
  assert_fails("domain: [0, 1]; F: -uxx; exact: x; degree: 1; cells: [2, 4]; claims: {c: {of: "
               "l2_order, is: 2, within: 1}}",
               NULL, "only round-off has no order");
  assert_fails(
      PROBLEM
      "studies: {s: {sweep: {alpha: [10, 20]}}}; claims: {c: {of: l2_order, is: 2, within: 1}}",
      NULL, "only a row that refines");
}
END_TEST

START_TEST(an_explanation_covers_only_its_cells_within_its_bound) {
  const char *yaml =
      MONGE "explained: [{row: 0, cells: 4, of: l2, gap: [0.005, 0.015], reason: why}]";
  const Verification explained = verify(yaml, HEADER "steady,0,4,L2,8.1e-02,");
  ck_assert_int_eq(explained.comparisons->verdict, VERDICT_EXPLAINED);
  ck_assert_uint_eq(explained.failures.count + explained.notes.count, 0);
  assert_fails(yaml, HEADER "steady,0,4,L2,9.1e-02,", "outside the bound");
  assert_fails(yaml, HEADER "steady,0,8,L2,4.5e-02,", "differs");
  assert_fails(MONGE "explained: [{row: 0, cells: 4, of: l2, ours: round-off, reason: why}]",
               HEADER "steady,0,4,L2,1e-16,", "differs");
  ASSERT_CONTAINS(verify(yaml, GOOD).notes.names[0], "no longer needed");
}
END_TEST

START_TEST(the_audit_allows_for_rounding_and_no_more) {
  ck_assert_int_eq(
      verify(MONGE, HEADER ",,4,L2,7.1e-02,\n,,8,L2,3.5e-02,1.05").comparisons[2].audit,
      AUDIT_FOLLOWS);
  ck_assert_int_eq(
      verify(MONGE, HEADER ",,4,L2,7.1e-02,\n,,8,L2,3.5e-02,1.07").comparisons[2].audit,
      AUDIT_DOES_NOT_FOLLOW);
}
END_TEST

START_TEST(orders_use_the_true_ratio_and_skip_round_off) {
  const Studies studies =
      read_experiment(
          "domain: [0, 1]; F: 1 - uxx^2; exact: x^2/2; degrees: [1, 2]; cells: [40, 60]")
          ->studies;
  solve_runs(&studies);
  ck_assert_double_eq_tol(run_quantity(studies.runs[1], quantity_order("linf")), 2, 0.01);
  ck_assert_double_nan(run_quantity(studies.runs[3], quantity_order("linf")));
}
END_TEST

START_TEST(point_values_are_verified_without_an_exact_solution) {
  const char *yaml =
      "domain: [-1, 1]; F: -uxx - 0.87*exp(u); left: 0; right: 0; degree: 4; cells: [8, 32]";
  ck_assert_uint_eq(
      verify(yaml, "quantity,value\nu(0),1.030226905").tally.count[SORT_VALUE][VERDICT_MATCHES], 1);
  assert_fails(yaml, "quantity,x,value\nu,0,1.030226915", "u(0) differs");
}
END_TEST

START_TEST(spreadsheets_give_the_clean_file_s_verdicts) {
  const char *const files[] = {
      "Table 1, as "
      "printed\n\nOrder;Error;Norm;Cells;Degree\n;7,1e-02;L2;4;0\n;;;;\n1,02;3,5e-02;L2;8;0\n",
      "\"cells\",\"norm\",\"error\",\"order\",,\n\"4\",\"l2\",\"7,1E-02\",\"\",,\n8.0,L_2,3.5E−02,"
      "1.02,,\n",
      "cells\tnorm\terror\torder\n4\tL2\t0.071\t-\n8\tL2\t0.035\t1.02"};
  for (size_t i = 0; i < COUNT(files); i++) {
    const Tally tally = verify(MONGE, files[i]).tally;
    ck_assert_uint_eq(tally.count[SORT_ERROR][VERDICT_MATCHES], 2);
    ck_assert_uint_eq(tally.count[SORT_ORDER][VERDICT_MATCHES], 1);
  }
}
END_TEST

START_TEST(a_changed_precision_or_an_unread_column_is_reported) {
  const Verification padded = verify(
      MONGE, HEADER ",,4,L2,7.10E-02,\n,,8,L2,3.50E-02,\n,,4,Linf,1.30E-01,\n,,8,Linf,8.70E-02,");
  ck_assert_uint_eq(padded.tally.count[SORT_ERROR][VERDICT_MATCHES], 4);
  ASSERT_CONTAINS(padded.experiment->pool.warnings.names[0], "padded");
  const Verification by_chance =
      verify(MONGE, HEADER ",,4,L2,7.10E-02,\n,,4,Linf,1.29E-01,\n,,8,Linf,8.74E-02,");
  ck_assert_uint_eq(by_chance.experiment->pool.warnings.count, 0);
  ASSERT_CONTAINS(
      verify(MONGE, HEADER ",,8,L2,,1\n,,8,Linf,,0.57").experiment->pool.warnings.names[0],
      "printed precision");
  ASSERT_CONTAINS(
      verify(MONGE, "cells,norm,error,ordr\n8,L2,3.5e-02,9").experiment->pool.warnings.names[0],
      "did you mean 'order'?");
  ck_assert_uint_eq(verify(MONGE, GOOD).experiment->pool.warnings.count, 0);
}
END_TEST

START_TEST(an_empty_or_unreadable_reference_is_refused) {
  const char *const cases[][2] = {
      {"", "no header"},
      {HEADER, "no numbers"},
      {HEADER ",,4,L2,NaN,", "p.csv:2: 'NaN' is not a number"},
      {HEADER "steady,0,8,L2,3,5e-02,1,02", "separate the fields by semicolons"},
      {HEADER ",,4,H3,1,", "unknown quantity"},
      {HEADER ",,4,L2,1,\n,,4,L2,2,", "p.csv:3: line 2 has this number"},
      {"cells,norm,eror\n", "the header needs"},
      {HEADER ",,4,L2,,", "no number"},
      {HEADER ",,4,L2,0,", "no digits"},
      {HEADER "\"a,", "never closed"}};
  for (size_t i = 0; i < COUNT(cases); i++) {
    ck_assert_msg(!try_to_publish(read_experiment(MONGE), cases[i][0]), "%s", cases[i][0]);
    ASSERT_CONTAINS(test_error()->message, cases[i][1]);
  }
}
END_TEST

SUITE(verify_verdict, a_number_without_a_run_is_told_what_the_experiment_has,
      a_claim_on_an_undefined_order_says_why, the_tolerance_comes_from_the_printed_digits,
      each_kind_of_fault_turns_verification_red,
      an_explanation_covers_only_its_cells_within_its_bound,
      the_audit_allows_for_rounding_and_no_more, orders_use_the_true_ratio_and_skip_round_off,
      point_values_are_verified_without_an_exact_solution,
      spreadsheets_give_the_clean_file_s_verdicts,
      a_changed_precision_or_an_unread_column_is_reported,
      an_empty_or_unreadable_reference_is_refused)
