// Powell's hybrid method, as GSL's hybridsj: the counterpart of the fsolve that Feng and Lewis
// used.
#ifndef LDG_SOLVE_ROOT_HYBRID_H
#define LDG_SOLVE_ROOT_HYBRID_H

#include "solve/root/jacobian.h"

// Its matrices are dense.
enum { MAX_HYBRID_UNKNOWNS = 1500 };

// Improves u in place. It has converged when Newton's correction from there is negligible.
bool hybrid_solve(System *system, double u[], Error *error);

#endif
