// Moves particles along the characteristics of u_t + F = 0.
//   Hamilton-Jacobi, with p = ux and U = u:   x' = F_ux,  p' = -F_x - p F_u,  U' = p F_ux - F.
//   Quasilinear, with p = u:                  x' = F_ux,  p' = -F at ux = 0.
#ifndef LDG_SOLVE_CHARACTERISTICS_FLOW_H
#define LDG_SOLVE_CHARACTERISTICS_FLOW_H

#include "solve/adapt/refinement.h"
#include "solve/characteristics/arc.h"

typedef struct Flow Flow;

Flow *flow_create(Arena *arena, Refinement *refinement);

// Particles that are yet to enter wait at an end. There u follows the equation, with the end's ux.
typedef struct {
  bool waits[ARC_POINTS];
  Side side;
  double slope;    // for an end at which no ux is given, or one whose characteristics would leave
  double entering; // 1 if the slopes above that one enter, -1 if those below do, and 0 if that is
                   // not known
} Queue;

// From one time to another, which may be an earlier one. Fails if F is not finite on the way, or if
// the work is used up.
bool flow_run(Flow *flow, double from, double to, Allowance allowed, const Queue *queue,
              Particles *particles);

// The ux of the waiting particles.
double flow_waiting_slope(Flow *flow, double t, const Queue *queue, double u);

// F and dF/dux at one x and u, for several values of ux.
typedef struct {
  double F[ARC_POINTS], speed[ARC_POINTS];
} FlowSample;
FlowSample flow_sample(Flow *flow, double t, double x, double u, const double ux[ARC_POINTS]);

// The data of an end, and their rate of change if they are values of a Hamilton-Jacobi equation.
double flow_end_value(Flow *flow, Side side, double t);
double flow_end_rate(Flow *flow, Side side, double t);

#endif
