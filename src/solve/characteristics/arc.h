// A smooth piece of a curve in the (x, p) plane, and the potential U = integral of p dx along it.
// For a Hamilton-Jacobi equation U is u and p is ux. For a quasilinear one p is u.
#ifndef LDG_SOLVE_CHARACTERISTICS_ARC_H
#define LDG_SOLVE_CHARACTERISTICS_ARC_H

#include "base/interval.h"
#include "base/lanes.h"

enum { ARC_POINTS = 2 * LANES };

// The ends of as many characteristics as an arc has points.
typedef struct {
  double x[ARC_POINTS], p[ARC_POINTS], U[ARC_POINTS];
} Particles;

// Chebyshev's points s in [-1, 1], with both ends, and his polynomials T_k there.
typedef struct {
  double s[ARC_POINTS], T[ARC_POINTS][ARC_POINTS];
} ArcRule;

typedef struct {
  size_t terms;
  double x[ARC_POINTS], x_s[ARC_POINTS], p[ARC_POINTS], U[ARC_POINTS]; // series of Chebyshev in s
  double from, to; // x at its ends. The arc runs backward if `to` is the smaller.
} Arc;

typedef struct {
  double x, p, U;
} ArcPoint;

// The errors that are allowed in each.
typedef ArcPoint Allowance;

void arc_rule(ArcRule *rule);

Arc arc_through(const ArcRule *rule, const Particles *particles);
Arc arc_straight(ArcPoint first, ArcPoint last);

// Are its series accurate, and does x move one way only?
bool arc_is_resolved(const Arc *arc, Allowance allowed);

// Replaces U by the integral of p dx, from this value at the start.
void arc_integrate(const ArcRule *rule, Arc *arc, double first_U);

void arc_shift(Arc *arc, double x, double U);

ArcPoint arc_point(const Arc *arc, double s);

// The point of a forward arc above x, or its nearer end.
ArcPoint arc_above(const Arc *arc, double x);

#endif
