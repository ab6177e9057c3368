// The equations that every implicit solver meets:
//   G(u) = mass (u - known) + weight R(u, t) = 0,  or with an obstacle  min(G, u - g) = 0.
// A steady problem has mass 0 and weight 1. A time step has mass 1, and a multiple of dt as weight.
#ifndef LDG_SOLVE_ROOT_STAGE_H
#define LDG_SOLVE_ROOT_STAGE_H

#include "dg/scheme/compact.h"
#include "dg/scheme/obstacle.h"
#include "dg/scheme/scheme.h"
#include "solve/root/jacobian.h"

typedef struct {
  System system;
  Scheme *scheme;
  double t, mass, weight;
  const double *known;
  Obstacle *obstacle;   // NULL if there is none
  double operator_size; // of R', roughly
  double *cell_sizes;   // the same for each cell; only with an obstacle
  const Compact *compact;
  double *work, *stiffness;
} Stage;

// Starts as the steady problem.
Stage *stage_create(Arena *arena, const Pde *pde, const Space *space, Error *error);

// Gives the scheme local weights, all 0 for now. It must come before any Jacobian is made.
bool stage_localise(Arena *arena, Stage *stage, Error *error);

#endif
