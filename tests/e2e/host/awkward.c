// A host program that makes life hard for the library. It takes the locale of its environment,
// traps floating-point exceptions, rounds upwards, and leaves GSL's error handler to abort. Usage:
// awkward YAML X. It prints the status, u(X) and the messages.
#include "ldg.h"

#include <fenv.h>
#include <gsl/gsl_errno.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int feenableexcept(int exceptions); // a GNU extension

static void abort_on_error(const char *reason, const char *file, int line, int code) {
  (void)reason, (void)file, (void)line, (void)code;
  abort();
}

int main(int argc, char *argv[]) {
  if (argc != 3)
    return EXIT_FAILURE;
  double x = strtod(argv[2], NULL), u = 0;
  if (!setlocale(LC_ALL, "") || fesetround(FE_UPWARD) != 0)
    return EXIT_FAILURE;
  const char point = *localeconv()->decimal_point;
  gsl_set_error_handler(abort_on_error);
  (void)feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW); // Some processors cannot trap.
  ldg_problem *problem = ldg_new();
  int status = ldg_read(problem, argv[1]);
  status = status ? status : ldg_solve(problem);
  status = status ? status : ldg_values(problem, "u", 1, &x, &u);
  char half[8];
  const int is_unchanged = snprintf(half, sizeof half, "%.1f", 0.5) > 0 && half[1] == point &&
                           fegetround() == FE_UPWARD &&
                           gsl_set_error_handler(NULL) == abort_on_error;
  if (!is_unchanged || !setlocale(LC_ALL, "C") || fesetenv(FE_DFL_ENV) != 0 ||
      printf("%d\n%.17g\n%s\n", status, u, ldg_message(problem)) < 0)
    return EXIT_FAILURE;
  ldg_free(problem);
  return EXIT_SUCCESS;
}
