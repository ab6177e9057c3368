// The block-banded Jacobian of a system on V^h, and its LU factors.
#ifndef LDG_SOLVE_ROOT_JACOBIAN_H
#define LDG_SOLVE_ROOT_JACOBIAN_H

#include "algebra/tridiagonal.h"
#include "dg/space/space.h"

enum { STENCIL_REACH = 2 }; // of the scheme, in cells to either side

// Equations G(u) = 0 for a function u of V^h. It is the first member of a struct that has the rest.
typedef struct System System;
struct System {
  const Space *space;
  size_t block, size; // the unknowns in a cell, and in all cells
  size_t reach;       // G in one cell depends on u in this many cells to either side
  void (*residual)(System *self, const double u[], double G[]);
  void (*linearise)(System *self, const double u[]);
  void (*tangent)(System *self, const double v[], double Jv[]); // where last linearised
  bool (*assemble)(System *self,
                   const Tridiagonal *matrix); // likewise; false or NULL to use the tangent
  bool periodic;                               // The first and the last cell are neighbours.
};

typedef struct Jacobian Jacobian;

Jacobian *jacobian_create(Arena *arena, System *system, Error *error);

// Builds the matrix at u, from the system's exact tangent.
void jacobian_assemble(Jacobian *jacobian, const double u[]);

// These two are for the assembled matrix, before it is factored.
double jacobian_entry(const Jacobian *jacobian, size_t row, size_t column);
// size[i] = sum_j |J_ij|. Times the size of u, it is the scale of the round-off in G_i(u).
void jacobian_row_sizes(const Jacobian *jacobian, double size[]);

// False if the matrix is singular or not finite.
bool jacobian_factor(Jacobian *jacobian);

// Overwrites b with the solution of J x = b. False if that is not finite.
bool jacobian_solve(const Jacobian *jacobian, double b[]);

#endif
