#include <check.h>
#include <gsl/gsl_errno.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

// The Makefile defines SUITES as X(name) X(name) ...
#define X(name) Suite *name##_suite(void);
SUITES
#undef X

// CK_RUN_SUITE picks one suite, and CK_RUN_CASE one test. With LIST_TESTS set, nothing is run:
// suite_of() prints a line for each test, and a line for each suite follows.
int main(void) {
  gsl_set_error_handler_off();
  SRunner *runner = srunner_create(NULL);
#define X(name) srunner_add_suite(runner, name##_suite());
  SUITES
#undef X
  bool passed = false;
  if (getenv("LIST_TESTS")) {
#define X(name) #name "\n"
    passed = fputs(SUITES, stdout) >= 0 && fflush(stdout) == 0;
  } else {
    srunner_run_all(runner, CK_ENV);
    passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
  }
  srunner_free(runner);
  return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
