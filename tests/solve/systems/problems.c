// Systems and problems with parameters, to the default accuracy. They are listed in
// tests/problems/systems.csv.
#include "../../support.h"

#include "dg/space/transfer.h"
#include "problem/columns.h"

#include <stdlib.h>

enum { NAME, PROBLEM, VALUES, SAYS };

// The values have eight digits or more.
static const double rounding = 2e-8;

// Of one item such as v(0.5)=1 or lambda=2. A value of an unknown is relative to that unknown's
// size.
static double error_of_item(const Run *run, const char *item) {
  const Computation *computation = run->computation;
  const char *name = string_trimmed(test_arena(), item, strcspn(item, "(="));
  const double right = strtod(strchr(item, '=') + 1, NULL);
  const Names *parameters = &computation->problem->scope.unknowns.parameters;
  const size_t p = string_find(name, parameters->names, parameters->count);
  if (p < parameters->count)
    return fabs(computation->solution.parameters[p] - right) / (right == 0 ? 1 : fabs(right));
  SolutionColumn column;
  ck_assert_msg(column_named(computation->problem, name, &column), "%s", name);
  const Quantity point = {
      .kind = QUANTITY_POINT, .name = name, .x = strtod(strchr(item, '(') + 1, NULL)};
  return fabs(run_quantity(run, point) - right) /
         (column.field == POINT_U ? computation->solution.estimate.sizes.of[column.unknown]
                                  : fabs(right));
}

static double error_against_values(const Run *run, const char *values) {
  double largest = 0;
  for (const char *item = values; *item; item += strcspn(item, " "), item += *item == ' ') {
    const double error = error_of_item(run, item);
    largest = error <= largest ? largest : error;
  }
  return largest;
}

static double error_against_exact(const Run *run) {
  const Computation *computation = run->computation;
  const Problem *problem = computation->problem;
  double largest = 0;
  for (size_t k = 0; k < problem->system.count; k++) {
    const Piecewise u = piecewise_unknown(&computation->solution.u, k);
    Norms norms;
    ASSERT_OK(piecewise_distance(&u, problem->equations[k].exact_functions[U], problem->pde->t_end,
                                 false, &norms, test_error()));
    largest = fmax(largest, norms.linf / largest_gap(&u, NULL, problem->domain).size);
  }
  return largest;
}

static const char file[] = "tests/problems/systems.csv";

START_TEST(each_system_is_solved_or_explained) {
  const char *const *fields = read_row(file, _i);
  const Run *run = try_to_adapt(fields[PROBLEM], "");
  const Computation *computation = run->computation;
  const char *said = computation->failure ? computation->failure : computation->solution.warning;
  ck_assert_msg(*fields[SAYS] ? strstr(said, fields[SAYS]) != NULL : !*said, "%s: '%s'",
                fields[NAME], said);
  if (*said)
    return;
  const double estimate = computation->solution.estimate.error,
               error = *fields[VALUES] ? error_against_values(run, fields[VALUES])
                                       : error_against_exact(run);
  ck_assert_msg(estimate <= DEFAULT_ACCURACY &&
                    error <= fmin(2 * estimate + rounding, DEFAULT_ACCURACY),
                "%s: error %g, estimate %g", fields[NAME], error, estimate);
}
END_TEST

SUITE_OF_ROWS(solve_systems_problems, each_system_is_solved_or_explained, file)
