// The characteristics that start from an end of the domain during a step.
#ifndef LDG_SOLVE_CHARACTERISTICS_INLET_H
#define LDG_SOLVE_CHARACTERISTICS_INLET_H

#include "solve/characteristics/flow.h"

typedef struct {
  Side side;
  ArcPoint inner; // the solution at that end, at the start of the step
  double reach;   // a typical size of p, or 0
  double slack;   // Two values of U that differ by this much count as equal.
  // These are set by inlet_prepare().
  double jump;          // by which the data beat the inner U
  double resting_slope; // of a path that stays at the end
  double convexity;     // 1 if the lower of two values wins, -1 if the higher one does, and else 0
} Inlet;

// Fails if u jumps from the data of a Hamilton-Jacobi equation by more than is allowed, and the
// jump would enter.
bool inlet_prepare(Flow *flow, const Pde *pde, double t, double allowed_jump, Inlet *inlet,
                   Error *error);

// A characteristic that leaves the domain and turns back would come in without the end's data. This
// raises `distance` to how far the one that starts at the end comes back.
bool inlet_find_return(Flow *flow, const Inlet *inlet, Interval step, Allowance allowed,
                       double *distance);

// The p of the characteristic that starts at the first time of a step.
double inlet_first_p(Flow *flow, const Pde *pde, const Inlet *inlet, double t);

// Starts particle i at times[i], and moves them all to the end of the step. The times are in the
// order of the curve from left to right, so at the left end the latest comes first.
bool inlet_emit(Flow *flow, const Pde *pde, const Inlet *inlet, Interval step,
                const double times[ARC_POINTS], Allowance allowed, Particles *particles,
                Error *error);

#endif
