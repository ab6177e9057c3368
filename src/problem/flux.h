// Refuses dx of a formula that jumps. The chain rule would lose the condition at the interface.
#ifndef LDG_PROBLEM_FLUX_H
#define LDG_PROBLEM_FLUX_H

#include "problem/posed.h"

#define KIRCHHOFF "for dx(k(u)*ux), solve for the integral of k over u in place of u"

bool flux_check(Problem *problem, Error *error);

#endif
