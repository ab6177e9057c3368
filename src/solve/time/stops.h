// Where steps of one's own choosing have to end, so that no switch or pulse in time falls between
// them.
#ifndef LDG_SOLVE_TIME_STOPS_H
#define LDG_SOLVE_TIME_STOPS_H

#include "dg/equation/pde.h"

typedef struct {
  double dt, end;
  bool at_break; // The data switch at its end, so that u_t is not known after it.
  double resume; // the time that follows it: its end, or the far side of the break
} Step;

// A step of about dt from t, or a shorter one. It goes no further than the goal.
Step stops_step(const Pde *pde, const Features *in_time, double t, double dt, double goal);

#endif
