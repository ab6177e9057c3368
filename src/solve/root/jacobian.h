// The block-banded Jacobian of a system on V^h, and its LU factors.
#ifndef LDG_SOLVE_ROOT_JACOBIAN_H
#define LDG_SOLVE_ROOT_JACOBIAN_H

#include "solve/root/system.h"

typedef struct Jacobian Jacobian;

Jacobian *jacobian_create(Arena *arena, System *system, Error *error);

// Builds the matrix at u, from the system's exact tangent.
void jacobian_assemble(Jacobian *jacobian, const double u[]);

// These two are for the assembled matrix, before it is factored. The first is only for one
// function.
double jacobian_entry(const Jacobian *jacobian, size_t row, size_t column);
// size[i] = sum_j |J_ij|. Times the size of u, it is the scale of the round-off in G_i(u).
void jacobian_row_sizes(const Jacobian *jacobian, double size[]);

// False if the matrix is singular or not finite.
bool jacobian_factor(Jacobian *jacobian);

// Overwrites b with the solution of J x = b. False if that is not finite.
bool jacobian_solve(const Jacobian *jacobian, double b[]);

#endif
