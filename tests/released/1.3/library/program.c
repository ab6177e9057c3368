/* A program that was written against release 1.3 of the library. It calls every function. */
#include <ldg.h>

#include <math.h>
#include <stdio.h>
#include <string.h>

#define EXPECT(condition)                                                                          \
  if (!(condition)) {                                                                              \
    printf("line %d: %s\n", __LINE__, ldg_message(problem));                                       \
    return 1;                                                                                      \
  }

int main(void) {
  ldg_problem *problem = ldg_new();
  const double x[2] = {0.5, 1};
  double values[2];

  EXPECT(ldg_read(problem, "domain: [0, 1]\ndefine: {k: 1}\nF: -uxx + k^2*u\nleft: 0\nright: 1\n") == 0);
  EXPECT(ldg_set(problem, "k", "3") == 0 && ldg_set(problem, "accuracy", "1e-9") == 0);
  EXPECT(ldg_solve(problem) == 0 && ldg_estimate(problem) <= 1e-9 && !*ldg_message(problem));
  EXPECT(ldg_values(problem, "u", 2, x, values) == 0 && fabs(values[0] - sinh(1.5) / sinh(3)) < 1e-9);
  EXPECT(ldg_values(problem, "ux", 2, x, values) == 0 && fabs(values[1] - 3 / tanh(3)) < 1e-6);
  EXPECT(ldg_set(problem, "unheard_of", "1") == 2 && strstr(ldg_message(problem), "unheard_of"));

  EXPECT(ldg_read(problem, "{domain: [0, pi], time: [0, 1], times: [0.5], left: 0, right: 0,"
                           " F: {u: -uxx, v: -vxx - u}, initial: {u: sin(x), v: 0}}") == 0);
  EXPECT(ldg_solve(problem) == 0 && ldg_values_at_time(problem, "v", 0.5, 2, x, values) == 0);
  EXPECT(fabs(values[1] - 0.5 * exp(-0.5) * sin(1)) < 1e-6);

  EXPECT(ldg_read(problem, "{domain: [0, pi], parameters: {lambda: 3.5}, F: -uxx - lambda*u, left: 0,"
                           " right: 0, conditions: [ux(0) = 1], guess: sin(2*x)}") == 0);
  EXPECT(ldg_solve(problem) == 0 && ldg_values(problem, "lambda", 1, x, values) == 0);
  EXPECT(fabs(values[0] - 4) < 4e-6);

  EXPECT(ldg_read(problem, "{domain: [0, 1], F: -uxx - 4*exp(u), left: 0, right: 0}") == 0);
  EXPECT(ldg_solve(problem) == 1 && isnan(ldg_estimate(problem)));

  ldg_free(problem);
  puts("all is as it was");
  return 0;
}
