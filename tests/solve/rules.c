// The solver's special rules, each with a problem that goes wrong without it. They are listed in
// tests/problems/rules.csv, whose head explains the columns.
#include "../support.h"

#include <stdlib.h>

enum { RULE, PROBLEM, WORK, SAYS, X, VALUE };

static void check_rule(const char *const fields[]) {
  const double usual_work = 5e9, work = 1e6 * strtod(fields[WORK], NULL);
  const Studies studies = read_experiment(fields[PROBLEM])->studies;
  Computation *computation = studies.runs[studies.run_count - 1]->computation;
  computation->numerics.accuracy_is_required = false;
  computation->numerics.effort = 4 * work / usual_work;
  ASSERT_OK(computation_solve(test_arena(), computation, NULL, test_error()));
  const Solution *solution = &computation->solution;
  const char *said = computation->failure ? computation->failure : solution->warning;
  ck_assert_msg(*fields[SAYS] ? strstr(said, fields[SAYS]) != NULL : !*said, "%s: '%s'",
                fields[RULE], said);
  const double accuracy = computation->numerics.accuracy, estimate = solution->estimate.error;
  if (*fields[X]) {
    const double u = piecewise_at(&solution->u, strtod(fields[X], NULL)),
                 right = strtod(fields[VALUE], NULL);
    ck_assert_msg(fabs(u - right) <=
                      (accuracy > 0 ? accuracy * solution->estimate.sizes.largest : 1e-9),
                  "%s: %.12g", fields[RULE], u);
  }
  if (*said || accuracy == 0)
    return;
  const double error =
      computation->problem->has_exact
          ? largest_error(computation->problem, solution) / solution->estimate.sizes.largest
          : 0;
  ck_assert_msg(
      estimate <= accuracy && error <= fmax(1.5 * estimate, 1e-14) && solution->work <= work,
      "%s: error %g, estimate %g, work %g", fields[RULE], error, estimate, 1e-6 * solution->work);
}

static const char file[] = "tests/problems/rules.csv";

START_TEST(each_rule_s_problem_is_solved) {
  check_rule(read_row(file, _i));
}
END_TEST

SUITE_OF_ROWS(solve_rules, each_rule_s_problem_is_solved, file)
