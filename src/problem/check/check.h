// Checks a problem without solving it, by sampling.
#ifndef LDG_PROBLEM_CHECK_CHECK_H
#define LDG_PROBLEM_CHECK_CHECK_H

#include "problem/check/findings.h"
#include "problem/problem.h"

// Errors: `exact` misses the equation or the data. Warnings: F is not elliptic, or the numerical
// operator is not consistent or not g-monotone.
bool check_problem(Arena *arena, const Problem *problem, Findings *findings, Error *error);

// False if check_problem() can give neither an error nor a warning. The check takes ten times as
// long as a simple solve, so a caller that wants only faults asks this first.
bool check_is_needed(const Problem *problem);

#endif
