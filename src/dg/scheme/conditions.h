// The conditions that determine the parameters. Each is a function of the parameters and of some
// functionals. A point value is an integral too, against the kernel that reproduces polynomials.
// So a condition's derivative is a sum over the cells, like an equation's mean.
#ifndef LDG_DG_SCHEME_CONDITIONS_H
#define LDG_DG_SCHEME_CONDITIONS_H

#include "dg/equation/pde_system.h"
#include "dg/scheme/coupling.h"

typedef struct {
  Bound *integrand;
  Lanes *kernel; // The functional is the sum, over the cells, of the mean of kernel * integrand.
} BoundFunctional;

// A condition's derivative, where it was last linearised.
typedef struct {
  Slots reads;                         // through its functionals
  Lanes *densities[SLOTS];             // for each of those, what stands in the place of the kernel
  double by_parameter[MAX_PARAMETERS]; // apart from the functionals
  double by_functional[MAX_FUNCTIONALS];
} ConditionRates;

typedef struct {
  const PdeSystem *system;
  const Space *space;
  const Coupling *coupling;
  BoundFunctional functionals[MAX_FUNCTIONALS];
  Bound *functions[MAX_PARAMETERS];
  ConditionRates rates[MAX_PARAMETERS];
  Lanes *work[SLOTS], *values;
  double *shares; // [conditions][cells]: each cell's part of the latest tangent
} Conditions;

Conditions *conditions_create(Arena *arena, const PdeSystem *system, const Space *space,
                              const Coupling *coupling, Error *error);

// These read the coupling's values, and the last one its changes.
void conditions_residual(const Conditions *self, double G[]);
void conditions_linearise(Conditions *self);
void conditions_tangent(const Conditions *self, double Jv[]);

#endif
