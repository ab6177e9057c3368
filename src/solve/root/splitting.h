// Feng and Lewis's splitting algorithm. A sweep solves Fhat = 0 for p = (p2 + p3)/2 in each cell,
// with all else frozen, and then finds u from p. In that equation the moment is alpha (p1 + p4 -
// 2p), so a large alpha makes it decreasing in p, and steers u to a root at which F is elliptic.
#ifndef LDG_SOLVE_ROOT_SPLITTING_H
#define LDG_SOLVE_ROOT_SPLITTING_H

#include "dg/scheme/scheme.h"

enum { DEFAULT_SWEEPS = 100 };

bool splitting_run(Scheme *scheme, size_t sweeps, double u[], Error *error);

#endif
