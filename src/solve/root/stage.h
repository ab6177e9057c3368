// The equations that every implicit solver meets:
//   G(u) = mass (u - known) + weight R(u, t) = 0,  or with an obstacle  min(G, u - g) = 0.
// A steady problem has mass 0 and weight 1. A time step has mass 1, and a multiple of dt as weight.
// In a system, an equation without a time derivative has no mass, and nor has a condition.
#ifndef LDG_SOLVE_ROOT_STAGE_H
#define LDG_SOLVE_ROOT_STAGE_H

#include "dg/scheme/compact.h"
#include "dg/scheme/obstacle.h"
#include "dg/scheme/system_scheme.h"
#include "solve/root/system.h"

typedef struct {
  System system;
  SystemScheme *schemes;
  Scheme *scheme; // the first of them, for what all have in common or what serves only one equation
  double t, mass, weight;
  const double *known;
  bool has_obstacle;
  Obstacle *obstacles[MAX_UNKNOWNS]; // NULL where there is none
  double operator_size;              // of R', roughly
  double *cell_sizes;                // the same for [unknowns][cells]; only with an obstacle
  const Compact *compact;
  double *work, *stiffness;
} Stage;

// Starts as the steady problem.
Stage *stage_create(Arena *arena, const PdeSystem *pdes, const Space *space, Error *error);

// Gives the schemes local weights, all 0 for now. It must come before any Jacobian is made.
bool stage_localise(Arena *arena, Stage *stage, Error *error);

// Sets to 0 the parts of v that belong to equations without a time derivative.
void stage_keep_evolving(const Stage *stage, double v[]);

// Replaces each unknown that has an obstacle by the larger of the two.
void stage_lift(const Stage *stage, double t, double u[]);

#endif
