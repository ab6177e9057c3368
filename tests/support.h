// What the suites share. A file tests/DIR/NAME.c ends with SUITE(DIR_NAME, its tests), and is found
// by the Makefile.
#ifndef LDG_TESTS_SUPPORT_H
#define LDG_TESTS_SUPPORT_H

#include "experiment/folder.h"
#include "study/measure.h"

#include <check.h>
#include <gsl/gsl_rng.h>
#include <math.h>

#define SUITE(name, ...)                                                                           \
  Suite *name##_suite(void);                                                                       \
  Suite *name##_suite(void) {                                                                      \
    const TTest *const tests[] = {__VA_ARGS__};                                                    \
    return suite_of(#name, tests, COUNT(tests));                                                   \
  }
Suite *suite_of(const char *name, const TTest *const tests[], size_t count);

// One test for each row of a CSV file, after its heading. It gets its row as read_row(file, _i).
#define SUITE_OF_ROWS(name, test, file)                                                            \
  Suite *name##_suite(void);                                                                       \
  Suite *name##_suite(void) {                                                                      \
    return suite_of_rows(#name, test, file);                                                       \
  }
Suite *suite_of_rows(const char *name, const TTest *test, const char *file);
const char *const *read_row(const char *file, int row);

// Each test runs in a process of its own, so these need no cleaning up.
Arena *test_arena(void);
Error *test_error(void);
double uniform(double lo, double hi); // from a fixed seed
void uniform_seed(size_t seed);
size_t below(size_t count);

#define ASSERT_OK(call) ck_assert_msg(call, "%s: %s", #call, test_error()->message)
#define ASSERT_CONTAINS(text, part) assert_contains(text, part, __LINE__)
void assert_contains(const char *text, const char *part, int line);

// `yaml` has "; " for a line break. A text that ends in .yaml is a file's name.
Experiment *try_to_read(const char *yaml);
Experiment *read_experiment(const char *yaml);

// Solves and measures all runs.
void solve_runs(const Studies *studies);

// The last run of the experiment, with "key=value; key=value" overridden. It may have failed.
const Run *try_to_run(const char *yaml, size_t degree, size_t cells, const char *overrides);
const Run *run(const char *yaml, size_t degree, size_t cells, const char *overrides);

// The last run as `ldg solve` has it, to the default accuracy unless the overrides say otherwise.
const Run *try_to_adapt(const char *yaml, const char *overrides);
const Solution *adapt(const char *yaml, const char *overrides);

// For a problem with an exact solution: the accuracy is met, the estimate is no less than a tenth
// of the error, and there is no warning.
void assert_accurate(const char *yaml, double accuracy, const char *overrides);

// Does x lie within the width of a front that the solver reports at time t?
bool is_in_a_front(const Solution *solution, double t, double x);

// The largest distance of u from the exact solution, outside the fronts that the solver reports.
double largest_error(const Problem *problem, const Solution *solution);

// The observed order in L2 between `cells` and twice as many.
double observed_order(const char *yaml, size_t degree, size_t cells, const char *overrides);

// Cells of random widths on (0, 1), and random coefficients.
Space *random_space(size_t degree, size_t cells);
double *random_vector(size_t size);

#endif
