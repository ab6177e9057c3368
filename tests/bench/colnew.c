// Times COLNEW, as Scilab ships it, on one problem.
// Usage: colnew POINTS TOLERANCE X...; POINTS is the number of collocation points.
// Prints the best seconds of several repeats and the whole of z at each X, or exits with 1 if it
// fails.
#include "colnew.h"

#include "clock.h"

#include <stdio.h>
#include <stdlib.h>

void colnew_(const int *equations, const int orders[], const double *a, const double *b,
             const double sides[], const int options[], const int controlled[],
             const double tolerances[], const double fixed[], int integers[], double reals[],
             int *flag, Function *f, Function *partials, Condition *condition, Condition *gradient,
             Guess *guess);
void appsln_(const double *x, double z[], const double reals[], const int integers[]);

enum { REALS = 1 << 22, INTEGERS = 1 << 19 }; // room for some 20,000 cells

// The tolerance is for the value of each unknown.
static int measure(int count, char *const words[], double reals[], int integers[]) {
  double tolerances[MOST_EQUATIONS];
  int controlled[MOST_EQUATIONS], size = 0;
  for (int k = 0; k < the_case.equations; size += the_case.orders[k++]) {
    tolerances[k] = strtod(words[2], NULL);
    controlled[k] = size + 1;
  }
  double best = INFINITY;
  for (const double first = now(); now() - first < repeat_for;) {
    const int options[] = {the_case.nonlinear,
                           (int)strtol(words[1], NULL, 10),
                           0,
                           the_case.equations,
                           REALS,
                           INTEGERS,
                           1,
                           0,
                           1,
                           0,
                           0};
    int flag = 0;
    const double start = now();
    colnew_(&the_case.equations, the_case.orders, &the_case.a, &the_case.b, the_case.places,
            options, controlled, tolerances, the_case.places, integers, reals, &flag,
            the_case.highest, the_case.partials, the_case.condition, the_case.gradient,
            the_case.guess);
    best = fmin(best, now() - start);
    if (flag != 1)
      return 1;
  }
  int status = printf("%g", best) < 0;
  for (int i = 3; i < count; i++) {
    double z[MOST_ORDERS];
    appsln_(&(double){strtod(words[i], NULL)}, z, reals, integers);
    for (int n = 0; n < size; n++)
      status |= printf(" %.17g", z[n]) < 0;
  }
  return status;
}

int main(int argc, char *argv[]) {
  double *reals = calloc(REALS, sizeof *reals);
  int *integers = calloc(INTEGERS, sizeof *integers);
  const int status = argc > 2 && reals && integers ? measure(argc, argv, reals, integers) : 2;
  free(reals);
  free(integers);
  return status;
}
