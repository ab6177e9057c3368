// The characteristics that start from an end of the domain during a step.
#ifndef LDG_SOLVE_CHARACTERISTICS_INLET_H
#define LDG_SOLVE_CHARACTERISTICS_INLET_H

#include "solve/characteristics/flow.h"

typedef struct {
  Side side;
  ArcPoint inner; // the solution at that end, at the start of the step
  double reach;   // a typical size of p, or 0
} Inlet;

// The p of the characteristic that starts at the first time of a step.
double inlet_first_p(Flow *flow, const Pde *pde, const Inlet *inlet, double t);

// Starts particle i at times[i], and moves them all to the end of the step. The times are in the
// order of the curve from left to right, so at the left end the latest comes first.
bool inlet_emit(Flow *flow, const Pde *pde, const Inlet *inlet, Interval step,
                const double times[ARC_POINTS], Allowance allowed, Particles *particles,
                Error *error);

#endif
