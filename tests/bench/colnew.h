// A problem for tests/bench/colnew.c. The benchmark writes it from the formulas.
#ifndef LDG_TESTS_BENCH_COLNEW_H
#define LDG_TESTS_BENCH_COLNEW_H

enum { MOST_EQUATIONS = 20, MOST_ORDERS = 40 }; // COLNEW's own limits

// These are in Fortran's calling convention. z has each unknown with its lower derivatives.
typedef void Function(const double *x, const double z[], double result[]);
typedef void Condition(const int *number, const double z[], double result[]);
typedef void Guess(const double *x, double z[], double highest[]);

typedef struct {
  int nonlinear, equations, orders[MOST_EQUATIONS];
  double a, b, places[MOST_ORDERS]; // of the conditions, in increasing order
  Function *highest, *partials;     // the highest derivatives, and their Jacobian by columns
  Condition *condition, *gradient;
  Guess *guess;
} Case;

// It is compiled with the one problem that it is to solve, since COLNEW's callbacks have no
// context.
extern const Case the_case;

#endif
