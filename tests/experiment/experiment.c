#include "../support.h"

#define BASE "domain: [0, 1]; F: -uxx - 1; left: 0; right: 0; "

START_TEST(an_unused_definition_is_reported) {
  const Names warnings = read_experiment(BASE "define: {esp: 1}")->pool.warnings;
  ck_assert_uint_eq(warnings.count, 1);
  ASSERT_CONTAINS(warnings.names[0], "test.yaml:5: 'esp' is defined but never used");
}
END_TEST

START_TEST(a_warning_is_expected_only_of_the_runs_that_are_named) {
  const Experiment *experiment = read_experiment(
      BASE "cells: [4, 8]; degree: 1; expected_warnings: [{cells: 4, says: coarse}, odd]");
  const Computation *coarse = experiment->studies.runs[0]->computation,
                    *fine = experiment->studies.runs[1]->computation;
  ck_assert(experiment_expects(experiment, NULL, coarse, "the mesh is too coarse"));
  ck_assert(!experiment_expects(experiment, NULL, fine, "the mesh is too coarse"));
  ck_assert(!experiment_expects(experiment, NULL, coarse, "F is not elliptic"));
  ck_assert(experiment_expects(experiment, fine->problem, NULL, "this is odd"));
  ck_assert(!try_to_read(BASE "expected_warnings: [{cells: 5, says: coarse}]"));
  ck_assert(!try_to_read(BASE "expected_warnings: [{cells: 8}]"));
}
END_TEST

START_TEST(latex_that_is_asked_for_must_stay_in_its_braces) {
  ck_assert_str_eq(read_experiment(BASE "title_latex: $u^{2}$ at 5\\%")->title_latex,
                   "$u^{2}$ at 5\\%");
  const char *const cases[][2] = {{BASE "title_latex: a}{b", "braces"},
                                  {BASE "title_latex: $a", "dollar signs"},
                                  {BASE "title_latex: 5% more", "write \\%"},
                                  {BASE "title_latex: a\\", "textbackslash"},
                                  {BASE "title_latex: \"$\\alpha$\"", "control character"},
                                  {BASE "label_latex: $a$", "belongs in a row"}};
  for (size_t i = 0; i < COUNT(cases); i++) {
    ck_assert(!try_to_read(cases[i][0]));
    ASSERT_CONTAINS(test_error()->message, cases[i][1]);
  }
}
END_TEST

#define BOUND "of: l2, between: [0, 1]}}"
#define TWO_STUDIES "degree: 1; studies: {a: {cells: [2, 4]}, b: {cells: 8}}; "

START_TEST(a_name_that_picks_no_run_is_refused_with_the_choices) {
  const char *const cases[][2] = {
      {BASE "claims: {cubic: {cells: 80, " BOUND,
       "claim 'cubic' names 80 cells, but study 'steady' has 8, 16, 32 and 64"},
      {BASE "claims: {c: {row: 2, cells: 80, " BOUND, "but row 2 of study 'steady' has 8, 16,"},
      {BASE "claims: {c: {study: x, " BOUND,
       "no run of the experiment has 'study: x'; choose from steady"},
      {BASE "claims: {c: {value: 1, " BOUND, "there is no sweep, so pick a run with 'cells'"},
      {BASE "accuracy: 1e-3; claims: {c: {cells: 8, " BOUND, "write 'cells: finest'"},
      {BASE TWO_STUDIES "claims: {c: {cells: 3, " BOUND, "but the experiment has 2, 4 and 8"},
      {BASE TWO_STUDIES "claims: {c: {study: a, cells: 8, " BOUND, "but study 'a' has 2 and 4"},
      {BASE "explained: [{cells: 5}]", "this explanation names 5 cells"},
      {BASE "expected_warnings: [{row: 5}]",
       "in this expected warning, no run of study 'steady' has 'row: 5'"}};
  for (size_t i = 0; i < COUNT(cases); i++) {
    ck_assert_msg(!try_to_read(cases[i][0]), "%s", cases[i][0]);
    ASSERT_CONTAINS(test_error()->message, cases[i][1]);
  }
}
END_TEST

START_TEST(a_long_list_of_choices_is_cut_short) {
  Names names = {0};
  for (int i = 1; i <= 23; i++)
    names_add(test_arena(), &names, string_format(test_arena(), "%d", i));
  ASSERT_CONTAINS(names_in_words(test_arena(), &names), "19, 20 and 3 more");
}
END_TEST

SUITE(experiment_experiment, a_name_that_picks_no_run_is_refused_with_the_choices,
      a_long_list_of_choices_is_cut_short, an_unused_definition_is_reported,
      a_warning_is_expected_only_of_the_runs_that_are_named,
      latex_that_is_asked_for_must_stay_in_its_braces)
