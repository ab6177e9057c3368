#include "../support.h"

#include "problem/check/check.h"

// The first finding of this severity, or NULL.
static const Finding *finding_of(const char *yaml, Severity severity) {
  Findings findings;
  ASSERT_OK(check_problem(test_arena(),
                          read_experiment(yaml)->studies.runs[0]->computation->problem, &findings,
                          test_error()));
  for (size_t i = 0; i < findings.count; i++)
    if (findings.findings[i].severity == severity)
      return &findings.findings[i];
  return NULL;
}

static void assert_finds(const char *const cases[][2], size_t count, Severity severity) {
  for (size_t i = 0; i < count; i++) {
    const Finding *finding = finding_of(cases[i][0], severity);
    ck_assert_msg(finding != NULL, "%s", cases[i][0]);
    ASSERT_CONTAINS(finding->message, cases[i][1]);
  }
}

START_TEST(true_solutions_pass_whatever_their_kinks_and_scales) {
  const char *const cases[] = {"experiments/test2/experiment.yaml",
                               "experiments/test7/experiment.yaml",
                               "experiments/test8/experiment.yaml",
                               "experiments/eikonal/experiment.yaml",
                               "experiments/radial-obstacle/experiment.yaml",
                               "tests/problems/porous-medium.yaml",
                               "tests/problems/lane-emden.yaml",
                               "tests/problems/viscous-corner.yaml",
                               "domain: [0, 1]; F: -uxx; exact: sin(x)^2 + cos(x)^2",
                               "domain: [0, 1e-6]; F: -uxx + 1e12*u; exact: 1e20*exp(1e6*x)",
                               "domain: [-2, 2]; time: [0, 1]; F: ux^2/2; exact: -abs(x) - t/2"};
  for (size_t i = 0; i < COUNT(cases); i++)
    for (Severity severity = FINDING_WARNING; severity <= FINDING_ERROR; severity++) {
      const Finding *finding = finding_of(cases[i], severity);
      ck_assert_msg(!finding, "%s: %s", cases[i], finding ? finding->message : "");
    }
}
END_TEST

START_TEST(false_solutions_fail) {
  const char *const cases[][2] = {
      {"domain: [0, 1]; F: -uxx + 2.00001; exact: x^2", "the equation"},
      {"domain: [0, 1]; F: 1e-20*(-uxx + 3); exact: x^2", "the equation"},
      {"domain: [0, 1]; F: -uxx + sqrt(x - 0.5); exact: x", "NaN"},
      {"domain: [0, 1]; F: -uxx; exact: x; right: 2", "the right boundary data"},
      {"domain: [0, 1]; F: -uxx; exact: x; left: ux = u", "the left boundary data"},
      {"domain: [0, 1]; time: [0, 1]; F: -uxx; exact: x; initial: x^2", "the initial data"},
      {"domain: [-1, 1]; F: abs(ux) - 1; exact: abs(x) - 1",
       "a kink that the equation does not allow, where ux jumps by 2 at x = 0"},
      {"domain: [0, 1]; F: -uxx; exact: -abs(x - 0.3)", "at x = 0.3"},
      {"domain: [-2, 2]; time: [0, 1]; F: ux^2/2; exact: abs(x) - t/2", "a kink"},
      {"domain: [0, 1]; F: -uxx; exact: x + (x > 0.6)", "jumps by 1 at x = 0.6"}};
  assert_finds(cases, COUNT(cases), FINDING_ERROR);
}
END_TEST

START_TEST(the_largest_residual_has_its_size_and_place) {
  const Finding *finding =
      finding_of("domain: [0, 1]; F: -uxx + 3*exp(-100*(x - 0.7)^2); exact: x", FINDING_ERROR);
  ck_assert_double_eq_tol(finding->size, 3, 1e-4);
  ck_assert_double_eq_tol(finding->x, 0.7, 1e-3);
}
END_TEST

START_TEST(a_doubtful_operator_gets_a_warning) {
  const char *const cases[][2] = {
      {"domain: [0, 1]; F: 1 - uxx^2; exact: -x^2/2", "not elliptic"},
      {"domain: [0, 1]; time: [0, 1]; F: uxx; initial: x; left: 0; right: 1", "not elliptic"},
      {"domain: [0, 1]; F: -uxx; exact: x; alpha: -1", "decreases with p1"},
      {"domain: [0, 1]; F: -uxx; exact: x; Fhat: -p2 + p1 - p3 + p4", "not consistent"},
      {"domain: [0, 1]; F: -uxx; left: 0; right: 1; Fhat: -p4", "decreases with p4"}};
  assert_finds(cases, COUNT(cases), FINDING_WARNING);
}
END_TEST

SUITE(problem_check, true_solutions_pass_whatever_their_kinks_and_scales, false_solutions_fail,
      the_largest_residual_has_its_size_and_place, a_doubtful_operator_gets_a_warning)
