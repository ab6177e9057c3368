#include "../support.h"

#define BASE "domain: [0, 1]; F: -uxx - 1; left: 0; right: 0; "
#define HEAT BASE "time: [0, 1]; initial: 0; "

START_TEST(other_spellings_give_the_clean_file_s_result) {
  const double clean = run_value(
      run("domain: [0, 1]; F: -uxx + 2*ux - pi; exact: x*pi/2; cells: [4, 8]", 0, 8, ""), "l2");
  const char *const spellings[] = {
      "DOMAIN: 0, 1; f: −u_xx + 2×u_x − π; Exact: x·π/2; cells: 4, 8",
      "domain: '[0, 1]'; F: >;   -uxx;   + 2*ux - pi; exact: \"x*pi/2\"; cells: 4,8"};
  for (size_t i = 0; i < COUNT(spellings); i++) {
    ck_assert_uint_eq(read_experiment(spellings[i])->studies.list->rows->count, 2);
    ck_assert_double_eq(run_value(run(spellings[i], 0, 8, ""), "l2"), clean);
  }
}
END_TEST

START_TEST(what_is_wrong_is_refused_with_its_place_and_a_mend) {
  const char *const cases[][2] = {
      {BASE "alpah: 1", "test.yaml:5:1: unknown key 'alpah'; did you mean 'alpha'?"},
      {BASE "left: 1", "test.yaml:5:1: duplicate key 'left'"},
      {BASE "LEFT: 1", "test.yaml:5:1: duplicate key 'LEFT'"},
      {BASE "alpha: 1,5",
       "test.yaml:5:9: expected an operator, not ','; decimals take a point, as in 1.5"},
      {BASE "guess: \"1 +;   2x\"", "test.yaml:6:4: expected an operator"},
      {BASE "define:; \tA: 1",
       "test.yaml:6:1: found character that cannot start any token; YAML takes no tabs"},
      {BASE "guess: [x + 1]", "YAML reads this as a list"},
      {BASE "guess: - x", "drop the space after the minus"},
      {BASE "rows: [{degree: 1, guess: max(x, 1)}]", "put the formula in quotes"},
      {BASE "rows: [{degree: 1, alpha: 0,5}]", "decimals take a point"},
      {BASE "cells: 16,384", "could be one number or a list"},
      {BASE "cells: [8, 4]", "increasing order"},
      {BASE "degrees: [1, 1]", "two rows are called '1'"},
      {BASE "dt: 0.1", "test.yaml:5:1: 'dt' cannot apply: the problem is steady"},
      {BASE "sweeps: 3", "'sweeps' cannot apply"},
      {BASE "Fhat: -p2 - 1; alpha: 2", "'alpha' cannot apply"},
      {BASE "define: {x0: 1, x_0: 2}", "would look the same"},
      {BASE "label: a", "'label' belongs in a row"},
      {BASE "exact: u", "'exact' cannot depend on u"},
      {BASE "guess: t", "only a problem with 'time' has t"},
      {BASE "mesh: 2*s", "must take s = 0 and 1 to the ends"},
      {BASE "mesh: s + sin(2*pi*s)", "must increase"},
      {BASE "solver: newten", "did you mean 'newton'?"},
      {BASE "alpha:", "'alpha' has no value"},
      {BASE "---; F: 1", "a second YAML document"},
      {BASE "claims: {a: {row: 9, of: l2, between: [0, 1]}}",
       "in claim 'a', no run of study 'steady' has 'row: 9'; choose from 1, 2, 3"},
      {BASE "claims: {a: {of: l2, is: 1}}", "bounded on both sides"},
      {BASE "claims: {a: {of: u(2), between: [0, 1]}}", "outside the domain"},
      {BASE "explained: [{of: l2, gap: [0, 1], reason: any}]", "names its cells"},
      {HEAT "dt: 0,1", "could be one number or a list"},
      {HEAT "dt: 0.1; kappa: 1", "exclude each other"},
      {HEAT "method: trapezoidal", "needs 'dt' or 'kappa'"},
      {HEAT "dt: 0.1; projection: standard", "'projection' cannot apply"},
      {HEAT "method: adaptive; dt: 0.1", "'dt' cannot apply"},
      {"domain: [1, 0]; F: u", "test.yaml:1:9: 'domain' is reversed; write [0, 1]"},
      {"domain: [0, 1]; F: u; left: 0", "'right' is missing"},
      {"domain: [0, 1]; F: -uxx; left: ux = 0; right: ux = 0", "any constant could be added"},
      {"domain: [0, 1]; F: -uxx; left: ux^2 = 1; right: 0", "must be linear in ux"},
      {"", "the file is empty"}};
  for (size_t i = 0; i < COUNT(cases); i++) {
    ck_assert_msg(!try_to_read(cases[i][0]), "%s", cases[i][0]);
    ck_assert_int_eq(test_error()->status, STATUS_INPUT);
    ASSERT_CONTAINS(test_error()->message, cases[i][1]);
  }
}
END_TEST

START_TEST(a_common_guess_is_answered_with_the_right_form) {
  const char *const cases[][2] = {
      {BASE "N: 10", "unknown key 'N'; a mesh is given by its number of cells"},
      {BASE "exact: u = x", "without 'u =' before it"},
      {BASE "tolerance: 1e-6", "set 'accuracy'"},
      {BASE "bc: 0", "go under 'left' and 'right'"},
      {BASE "below: 1", "unknown key 'below'; choose from domain"},
      {BASE "claims: {a: {of: l2, below: 1}}", "as in 'between: [0, 1e-6]'"},
      {BASE "claims: {a: {degree: 1, of: l2}}", "as in 'row: 3'"},
      {BASE "claims: {row: 1, of: l2}", "a claim starts with a name"},
      {BASE "studies: {cells: [4, 8]}", "a study starts with a name"},
      {BASE "alpha: [1, 2]", "write 'sweep: {NAME: [1, 2]}'"},
      {BASE "sweep: {eps: [1, 2]}", "first add it under 'define'"},
      {BASE "cells: 8 16", "A list has commas"},
      {BASE "define: {f(x): 1}", "A definition takes no arguments"},
      {BASE "guess: eps", "as in 'define: {eps: 1}'"},
      {BASE "define: {A: 1}; claims: {a: {of: l2, is: A, within: 1}}", "write a number here"},
      {BASE "guess: sin(x))", "closes none that is open"},
      {BASE "guess: x.^2", "write u^2"},
      {"domain: [0, 1]; F: -Uxx; exact: x", "did you mean 'uxx'?"},
      {"domain: [0, 1]; F: -uxx; left: u(0) = 1; right: 0", "leaves the point out"},
      {"domain: [0, 1]; F: -uxx; left: Neumann; right: 0", "write the condition itself"}};
  for (size_t i = 0; i < COUNT(cases); i++) {
    ck_assert_msg(!try_to_read(cases[i][0]), "%s", cases[i][0]);
    ASSERT_CONTAINS(test_error()->message, cases[i][1]);
  }
}
END_TEST

START_TEST(the_limits_are_enforced) {
  const char *const cases[] = {
      BASE "degree: 25",
      BASE "cells: 1e9",
      BASE "degree: 20; cells: 1e6",
      HEAT "dt: 1e-12",
      BASE "solver: hybrid; cells: 1000",
      "a: [[[[[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]]]]",
      "a: &a [1,1,1,1,1,1,1,1]; b: &b [*a,*a,*a,*a,*a,*a,*a,*a]; c: &c [*b,*b,*b,*b,*b,*b,*b,*b]; "
      "d: &d [*c,*c,*c,*c,*c,*c,*c,*c]; e: [*d,*d,*d,*d,*d]",
      BASE "guess: inf(a, 0, 1, inf(b, 0, 1, inf(c, 0, 1, sin(a*x + b*c*x))))"};
  for (size_t i = 0; i < COUNT(cases); i++) {
    ck_assert_msg(!try_to_read(cases[i]), "%s", cases[i]);
    ASSERT_CONTAINS(test_error()->message, "limit");
  }
}
END_TEST

START_TEST(inner_settings_override_outer_ones) {
  const Studies studies =
      read_experiment(HEAT "define: {A: 1, B: 2*A}; alpha: B; dt: 0.1; cells: 4; "
                           "studies:;   a: {degree: 1};   b:;     kappa: 0.8;"
                           "     rows: [{degree: 0, define: {A: 3}}]")
          ->studies;
  ck_assert_uint_eq(studies.run_count, 2);
  ck_assert_uint_eq(studies.runs[0]->computation->numerics.steps, 10);
  ck_assert_double_eq(studies.runs[0]->computation->problem->pde->alpha, 2);
  ck_assert_uint_eq(studies.runs[1]->computation->numerics.steps, 20);
  ck_assert_double_eq(studies.runs[1]->computation->problem->pde->alpha, 6);
}
END_TEST

START_TEST(an_accuracy_and_given_cells_or_steps_displace_each_other) {
  const Studies studies =
      read_experiment(
          HEAT "cells: 8; dt: 0.1; studies:;   a: {degree: 1};   b: {accuracy: [1e-3, 1e-5]}")
          ->studies;
  ck_assert_uint_eq(studies.run_count, 3);
  ck_assert(!computation_adapts(studies.runs[0]->computation));
  ck_assert_str_eq(studies.runs[2]->row->label, "auto");
  ck_assert_double_eq(studies.runs[2]->computation->numerics.accuracy, 1e-5);
  ck_assert_uint_eq(run(BASE "accuracy: 1e-3", 2, 5, "")->computation->mesh.cells, 5);
  ck_assert(!computation_adapts(try_to_adapt(HEAT "dt: 0.1", "")->computation));
  const char *const refused[][2] = {{BASE "accuracy: 1e-3; cells: 4", "exclude each other"},
                                    {BASE "accuracy: 6", "from 1e-14 to 0.1"},
                                    {HEAT "accuracy: 1e-3; method: rk4", "chooses its own steps"},
                                    {BASE "moment: droped", "did you mean 'dropped'"}};
  for (size_t i = 0; i < COUNT(refused); i++) {
    ck_assert_ptr_null(try_to_read(refused[i][0]));
    ASSERT_CONTAINS(test_error()->message, refused[i][1]);
  }
}
END_TEST

START_TEST(a_definition_keeps_its_name_when_a_later_release_takes_it_for_a_key) {
  const Run *result = run("domain: [0, 1]; define: {moment: 1, accuracy: 1}; F: -uxx - "
                          "moment*accuracy; left: 0; right: 0",
                          2, 4, "moment=2;accuracy=4");
  ck_assert_double_eq_tol(piecewise_at(&result->computation->solution.u, 0.5), 1, 1e-12);
}
END_TEST

SUITE(input_settings, a_common_guess_is_answered_with_the_right_form,
      an_accuracy_and_given_cells_or_steps_displace_each_other,
      a_definition_keeps_its_name_when_a_later_release_takes_it_for_a_key,
      other_spellings_give_the_clean_file_s_result,
      what_is_wrong_is_refused_with_its_place_and_a_mend, the_limits_are_enforced,
      inner_settings_override_outer_ones)
