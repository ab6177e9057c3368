// One equation for each unknown, and one condition for each unknown parameter. A single equation is
// the system with one unknown and no parameter.
#ifndef LDG_DG_EQUATION_PDE_SYSTEM_H
#define LDG_DG_EQUATION_PDE_SYSTEM_H

#include "dg/equation/pde.h"

// The integrand's value at x, or if x is NaN its integral over the domain.
typedef struct {
  const PointFunction *integrand;
  double x;
} Functional;

typedef struct {
  size_t count;
  Pde of[MAX_UNKNOWNS]; // They all have the same times, and all or none lie on a ring.
  size_t parameter_count;
  size_t named_parameters; // Those after these are end values that the user left open.
  double first_guesses[MAX_PARAMETERS];
  const PointFunction *conditions[MAX_PARAMETERS]; // Each is 0 at the solution.
  size_t functional_count;
  Functional functionals[MAX_FUNCTIONALS];
} PdeSystem;

static inline PdeSystem system_of_one(const Pde *pde) {
  return (PdeSystem){.count = 1, .of = {*pde}};
}

static inline bool system_is_coupled(const PdeSystem *system) {
  return system->count > 1 || system->parameter_count;
}

// Are all equations linear, and the conditions on the parameters? The obstacles may not be, nor
// the ends that have no parameter.
bool system_is_linear(const PdeSystem *system);

// Does an equation jump at a place that depends on the solution?
bool system_has_jumps(const PdeSystem *system);

bool system_has_obstacle(const PdeSystem *system);
bool system_has_algebraic(const PdeSystem *system);

// Are there initial data, or a guess, for any unknown?
bool system_has_start(const PdeSystem *system);

// Of the equations, the obstacles and the boundary data. A moving feature is sought at the time
// `t`.
bool system_features(Arena *arena, const PdeSystem *system, FeatureKind kind, Interval domain,
                     double t, Features *features, Error *error);

// Of the initial data or the guess.
bool system_start_features(Arena *arena, const PdeSystem *system, Interval domain,
                           Features *features, Error *error);

// Is every break a node of the mesh, and every narrow feature resolved by it, at all times?
bool system_is_seen_by(const PdeSystem *system, const Mesh *mesh, bool *seen, Error *error);

#endif
