// Refuses uses of dx(...) that the chain rule gets wrong.
#ifndef LDG_PROBLEM_FLUX_H
#define LDG_PROBLEM_FLUX_H

#include "problem/posed.h"
#include "solve/common/solution.h"

// Fails if the argument of a call of dx jumps with ux. Neither form of dx can solve that.
bool flux_check_slope(const Problem *problem, const Call *call, Error *error);

// Fails if it jumps with x or u. The chain rule would lose the condition at that interface.
bool flux_check_interfaces(const Problem *problem, const Call *call, Error *error);

// The argument of dx may change steeply with u between the Gauss points. This fails if, in some
// cell, the quadrature of dx misses the change of its argument by more than the fraction `share` of
// its size.
bool flux_balance_check(const Problem *problem, const Solution *solution, size_t quadrature,
                        double share, Error *error);

#endif
