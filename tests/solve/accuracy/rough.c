// The problems of tests/problems/rough.csv, with no settings.
#include "../../support.h"

#include <stdlib.h>

enum { NAME, KIND, PROBLEM, X, VALUES };

static const char file[] = "tests/problems/rough.csv";

// The values have ten digits.
static const double error_of_values = 1e-9;

// A diffusive front takes seconds at the default accuracy, which `make bench` measures.
static const double accuracy_of_fronts = 1e-4;

static double error_at_points(const Solution *solution, double t, const char *points,
                              const char *values) {
  double largest = 0;
  for (char *end = NULL; *points; values = end) {
    const double x = strtod(points, &end);
    points = end;
    const double gap = fabs(piecewise_at(&solution->u, x) - strtod(values, &end));
    ck_assert(isfinite(gap));
    largest = is_in_a_front(solution, t, x) ? largest : fmax(largest, gap);
  }
  return largest / solution->estimate.sizes.largest;
}

START_TEST(a_rough_problem_is_solved_within_its_estimate) {
  const char *const *row = read_row(file, _i);
  const double accuracy = string_is(row[KIND], "front") ? accuracy_of_fronts : DEFAULT_ACCURACY;
  const char *yaml = string_format(test_arena(), "%s; accuracy: %g", row[PROBLEM], accuracy);
  Computation *computation = read_experiment(yaml)->studies.runs[0]->computation;
  computation->numerics.accuracy_is_required = false;

  ASSERT_OK(computation_solve(test_arena(), computation, NULL, test_error()));
  ck_assert_msg(!computation->failure, "%s: %s", row[NAME], computation->failure);
  const Solution *solution = &computation->solution;
  const double error =
                   error_at_points(solution, computation->problem->pde->t_end, row[X], row[VALUES]),
               estimate = solution->estimate.error;
  ck_assert_msg(!*solution->warning && error <= estimate + error_of_values && estimate <= accuracy,
                "%s: error %g, estimate %g. %s", row[NAME], error, estimate, solution->warning);
  FOR_EACH(front, solution->fronts.items, solution->fronts.count)
    ck_assert_double_le(front->width,
                        sqrt(accuracy) * interval_width(computation->problem->domain));
}
END_TEST

SUITE_OF_ROWS(solve_accuracy_rough, a_rough_problem_is_solved_within_its_estimate, file)
