// Refuses a computed solution whose cells do not see how the argument of a dx changes with u.
#ifndef LDG_PROBLEM_FLUX_BALANCE_H
#define LDG_PROBLEM_FLUX_BALANCE_H

#include "dg/space/piecewise.h"
#include "problem/posed.h"

// A steep change in u can lie between the Gauss points. Fails if, in a cell, their sum for dx
// misses the change of its argument by this share of its size.
bool flux_balance_check(const Problem *problem, const Piecewise *u, size_t quadrature, double share,
                        Error *error);

#endif
