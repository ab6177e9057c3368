// The choices that a solve is given: its degree, its root finder and its time steps.
#ifndef LDG_SOLVE_COMMON_NUMERICS_H
#define LDG_SOLVE_COMMON_NUMERICS_H

#include "solve/common/progress.h"
#include <stdbool.h>
#include <stddef.h>

#define MAX_STEPS 1e9
#define DEFAULT_ACCURACY 1e-6

// Where a refinement starts. The degree fills the widest vectors exactly.
enum { PREFERRED_DEGREE = 7, FIRST_CELLS = 4 };

typedef enum { SOLVER_AUTO, SOLVER_NEWTON, SOLVER_HYBRID, SOLVER_SPLITTING, SOLVERS } Solver;

typedef enum {
  METHOD_ADAPTIVE,
  METHOD_RK4,
  METHOD_TRAPEZOIDAL,
  METHOD_EULER,
  METHOD_BACKWARD_EULER,
  METHODS
} Method;

typedef enum { PROJECTION_PENALISED, PROJECTION_STANDARD, PROJECTIONS } Projection;

typedef enum { MOMENT_KEPT, MOMENT_DROPPED, MOMENTS } Moment;

typedef enum { FLUX_CONSERVATIVE, FLUX_EXPANDED, FLUXES, FLUX_CHOSEN = FLUXES } Flux;

// In the order in which they are passed.
typedef struct {
  const double *items;
  size_t count;
} Times;

typedef struct {
  size_t degree, quadrature;
  // The largest error allowed in u, over its largest size. With 0 the mesh is used as it is given.
  double accuracy;
  bool accuracy_is_required; // It is a failure to miss the accuracy, and worth more work.
  double effort;             // the limit on work, as a share of the usual one; 0 stands for 1
  bool any_degree;           // The solver may change the degree, where that pays.
  Moment moment;
  Flux flux; // The solver itself follows the Pde.
  Solver solver;
  size_t sweeps;
  Method method;
  Projection projection;
  size_t steps; // 0 lets an explicit method estimate a stable step
  double tolerance;
  Times times;        // at which the solution is kept too
  bool watches_range; // So is the range of the values that u passes through.
  Progress *progress; // may be NULL
} Numerics;

static inline bool method_is_explicit(Method method) {
  return method == METHOD_RK4 || method == METHOD_EULER;
}

#endif
