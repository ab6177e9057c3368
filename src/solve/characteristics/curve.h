// Carries the graph of p along the characteristics for one step. It then may fold over itself.
// The graph is made one connected curve first, from left to right:
//   what enters at the left end, each cell, a vertical line at each jump, and what enters at the
//   right.
// A vertical line opens into a fan, or folds back into a kink or a shock.
#ifndef LDG_SOLVE_CHARACTERISTICS_CURVE_H
#define LDG_SOLVE_CHARACTERISTICS_CURVE_H

#include "solve/characteristics/flow.h"
#include "solve/characteristics/profile.h"

typedef struct {
  Arc *arcs; // Each starts where the one before it ends.
  size_t count;
  Allowance allowed; // to which they are accurate
  double travel;     // the furthest that a particle has gone
  double returned;   // the furthest that one has come back, after it had left the domain
  double
      old_gap; // in U at an end. An earlier step has left it, so a shorter one would not close it.
} Curve;

typedef struct {
  Refinement *refinement;
  Flow *flow;
  ArcRule rule;
  double tolerance;  // as a share of the domain and of the size of p
  double least_size; // that p is taken to have
} Carrier;

// `step` has the first time as lo and the last as hi. On a ring the curve goes round once.
bool curve_carry(Arena *arena, const Carrier *carrier, const Profile *profile, Interval step,
                 Curve *curve);

#endif
