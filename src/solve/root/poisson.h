// Finds u from its discrete second derivative (p2 + p3)/2 and the boundary data.
#ifndef LDG_SOLVE_ROOT_POISSON_H
#define LDG_SOLVE_ROOT_POISSON_H

#include "dg/scheme/scheme.h"

typedef struct Poisson Poisson;

Poisson *poisson_create(Arena *arena, Scheme *scheme, Error *error);

// Corrects u so that its uxx is p. Where the data leave u undetermined, it stays near the old u.
// False if the matrix is singular or the result is not finite.
bool poisson_solve(Poisson *poisson, const double p[], double u[]);

#endif
