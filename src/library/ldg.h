/* ldg: solves nonlinear elliptic and parabolic equations in one dimension.
 *
 *   ldg_problem *problem = ldg_new();
 *   const double x = 0.5;
 *   double u;
 *   if (ldg_read(problem, "{domain: [0, 1], F: -uxx - exp(u), left: 0, right: 0}") ||
 *       ldg_solve(problem) || ldg_values(problem, "u", 1, &x, &u))
 *     fprintf(stderr, "%s\n", ldg_message(problem));
 *   ldg_free(problem);
 *
 * Compile with: cc mine.c $(pkg-config --cflags --libs ldg)
 *
 * A function that returns int gives 0 if it succeeded, 1 if the solver found no solution, and 2 if
 * the input is wrong. No function prints anything or ends the program. Each problem may be used by
 * one thread at a time. See reference/library.md in the manual.
 */
#ifndef LDG_H
#define LDG_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct ldg_problem ldg_problem;

/* NULL if memory ran out. The other functions accept NULL, and then fail. */
ldg_problem *ldg_new(void);

/* Takes the text of an experiment.yaml. It replaces the earlier text, settings and solution. */
int ldg_read(ldg_problem *problem, const char *yaml);

/* Changes a setting or a definition, as --set KEY=VALUE does, and discards the solution.
 * If the change would spoil a valid problem, it is refused and has no effect. */
int ldg_set(ldg_problem *problem, const char *key, const char *value);

/* Solves as `ldg solve` does. After a success, ldg_message() has the warnings. */
int ldg_solve(ldg_problem *problem);

/* One column of `ldg solve` at n points and at the last time: "u", "ux", "uxx", another unknown,
 * a control, or an unknown parameter. */
int ldg_values(ldg_problem *problem, const char *column, size_t n, const double x[],
               double values[]);

/* The same at the time t, which must be the last time or one of the setting `times`. */
int ldg_values_at_time(ldg_problem *problem, const char *column, double t, size_t n,
                       const double x[], double values[]);

/* The estimated error, as a share of the largest |u|. NaN if there is no solution or no estimate.
 */
double ldg_estimate(const ldg_problem *problem);

/* The error or the warnings, one to a line, or "". The text is valid until the next call that
 * returns int. A successful ldg_values() leaves the warnings of ldg_solve() in place. */
const char *ldg_message(const ldg_problem *problem);

void ldg_free(ldg_problem *problem);

#ifdef __cplusplus
}
#endif

#endif
