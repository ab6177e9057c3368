// The scheme for a system. Each equation has the scheme of scheme.h, and reads the other unknowns,
// their derivatives and the parameters as further arguments of its F.
//
// A state of the system is the coefficients of each unknown in turn, and then the parameters.
// A residual is that of each equation in turn, and then that of each condition.
#ifndef LDG_DG_SCHEME_SYSTEM_SCHEME_H
#define LDG_DG_SCHEME_SYSTEM_SCHEME_H

#include "dg/scheme/conditions.h"
#include "dg/scheme/scheme.h"

typedef struct {
  const PdeSystem *system;
  const Space *space;
  size_t count, size; // of the unknowns, and of a state
  Scheme *of[MAX_UNKNOWNS];
  Coupling *coupling;     // NULL for a single equation
  Conditions *conditions; // NULL if there are no parameters
  Slots shared;           // what is read at the quadrature points
} SystemScheme;

SystemScheme *system_scheme_create(Arena *arena, const PdeSystem *system, const Space *space,
                                   Error *error);

// Where an unknown starts in a state. The parameters start after the last one.
static inline size_t system_offset(const SystemScheme *self, size_t unknown) {
  return unknown * self->space->size;
}

// Shows the state to all equations. Until the next of the calls below, the functions of scheme.h
// can then be used on each unknown.
void system_load(SystemScheme *self, double t, const double u[]);

// Likewise, as if all ends were free. A mismatch with the data then adds nothing to ux and uxx.
void system_load_freely(SystemScheme *self, const double u[]);

// Likewise, but only for the boundary data.
void system_load_ends(SystemScheme *self, const double u[]);

void system_residual(SystemScheme *self, double t, const double u[], double R[]);

// After system_linearise(u), system_tangent(v) gives R'(u) v exactly.
void system_linearise(SystemScheme *self, double t, const double u[]);
void system_tangent(SystemScheme *self, const double v[], double Jv[]);

// Adds -epsilon uxx to each equation that has a viscosity solution to select.
void system_set_epsilon(SystemScheme *self, double epsilon);
double system_epsilon(const SystemScheme *self);

#endif
