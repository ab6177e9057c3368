// Newton's method on a banded Jacobian, as a solver type of GSL's multiroot module.
//
// Progress is measured by the size of the next correction, J^-1 G, and never by that of G, which
// grows like h^-2 and has the units of F. The factors of J are kept while they contract well.
#ifndef LDG_SOLVE_ROOT_NEWTON_H
#define LDG_SOLVE_ROOT_NEWTON_H

#include "solve/root/jacobian.h"

// If the root is 0, the iteration ends below this, just short of underflow.
#define NEWTON_ZERO 1e-200

typedef struct {
  double tolerance;  // on the correction, relative to the size of u
  double least_size; // what counts as the size of u while it is smaller
  size_t iterations;
  double least_damping; // 1 takes every step in full, even one that makes no progress
  bool kinked; // Iterates may hop across a kink for ever, so a small step need not also contract.
  // Of each entry of u in the size of a correction. With NULL, each function and each parameter is
  // weighted as if it were as large as the largest.
  const double *weights;
} NewtonOptions;

// To round-off, with patience.
extern const NewtonOptions newton_defaults;

typedef enum { NEWTON_CONVERGED, NEWTON_NOT_FINITE, NEWTON_SINGULAR, NEWTON_STALLED } NewtonOutcome;

typedef struct Newton Newton;

Newton *newton_create(Arena *arena, System *system, Error *error);

// Improves u in place. If it does not converge, u is the last iterate.
NewtonOutcome newton_solve(Newton *newton, NewtonOptions options, double u[]);

// One full step with fresh factors, and no check: the root of a linear system, to a few digits less
// than newton_solve() would give.
NewtonOutcome newton_step(Newton *newton, double u[]);

// To round-off with damped steps, and should they stall, again from the guess with full ones.
// Full steps are policy iteration for a Bellman equation, and pass kinks at which damping stalls.
NewtonOutcome newton_persist(Newton *newton, double u[]);

// Says that the system has changed too much for the old factors to serve.
void newton_forget(Newton *newton);

// Factors the Jacobian at u, unless the last solve left factors that serve. False if it is
// singular.
bool newton_factor_if_needed(Newton *newton, const double u[]);

// Overwrites b with J^-1 b, from the latest factors.
bool newton_apply_inverse(Newton *newton, double b[]);

// Fails with what went wrong in the last solve, and where.
bool newton_explain(const Newton *newton, NewtonOutcome outcome, Error *error);

#endif
