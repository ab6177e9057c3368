// Pairs the equations of a system with its unknowns, and finds what kind of equation each is.
//
// An equation with a time derivative or an obstacle stays with the unknown that it is typed under.
// The others are paired so that the sum of their orders is largest. That sum is the number of
// conditions that they need. So in {q: q + ux, u: qx - 1} the first equation goes to u.
#ifndef LDG_PROBLEM_PAIRING_H
#define LDG_PROBLEM_PAIRING_H

#include "problem/posed.h"

// Sets each unknown's equation and order, and what its Pde says of its kind. Fails if some unknowns
// appear in too few equations.
bool pairing_find(Problem *problem, Error *error);

#endif
