#include "solve/characteristics/arc.h"

#include <float.h>
#include <math.h>

enum { LAST = ARC_POINTS - 1 };

void arc_rule(ArcRule *rule) {
  for (size_t i = 0; i < ARC_POINTS; i++) {
    const double angle = M_PI * (double)(LAST - i) / LAST;
    rule->s[i] = cos(angle);
    for (size_t k = 0; k < ARC_POINTS; k++)
      rule->T[i][k] = cos((double)k * angle);
  }
}

// The first value is taken off, so that a narrow arc far from 0 keeps its digits.
VECTORISED static void interpolate(const ArcRule *rule, const double values[],
                                   double series[restrict]) {
  memset(series, 0, ARC_POINTS * sizeof *series);
  for (size_t i = 1; i < ARC_POINTS; i++)
    for (size_t k = 0; k < ARC_POINTS; k++)
      series[k] += (i == LAST ? 1.0 : 2.0) / LAST * (values[i] - values[0]) * rule->T[i][k];
  series[0] = series[0] / 2 + values[0];
  series[LAST] /= 2;
}

// Clenshaw's recurrence.
static double sum_at(const double series[], size_t terms, double s) {
  double b = 0, before = 0;
  for (size_t k = terms - 1; k > 0; k--) {
    const double next = (series[k] - before) + 2 * s * b;
    before = b;
    b = next;
  }
  return series[0] + (s * b - before);
}

static double size_from(const double series[], size_t first) {
  double sum = 0;
  for (size_t k = first; k < ARC_POINTS; k++)
    sum += fabs(series[k]);
  return sum;
}

Arc arc_through(const ArcRule *rule, const Particles *particles) {
  Arc arc = {.terms = ARC_POINTS, .from = particles->x[0], .to = particles->x[LAST]};
  interpolate(rule, particles->x, arc.x);
  interpolate(rule, particles->p, arc.p);
  interpolate(rule, particles->U, arc.U);
  for (size_t k = LAST; k > 0; k--)
    arc.x_s[k - 1] = (k < LAST ? arc.x_s[k + 1] : 0) + 2 * (double)k * arc.x[k];
  arc.x_s[0] /= 2;
  return arc;
}

Arc arc_straight(ArcPoint first, ArcPoint last) {
  return (Arc){.terms = 3,
               .x = {(first.x + last.x) / 2, (last.x - first.x) / 2},
               .x_s = {(last.x - first.x) / 2},
               .p = {(first.p + last.p) / 2, (last.p - first.p) / 2},
               .U = {(first.U + last.U) / 2, (last.U - first.U) / 2},
               .from = first.x,
               .to = last.x};
}

bool arc_is_resolved(const Arc *arc, Allowance allowed) {
  const size_t tail = ARC_POINTS - 4;
  return size_from(arc->x, tail) <= allowed.x && size_from(arc->p, tail) <= allowed.p &&
         size_from(arc->U, tail) <= allowed.U && size_from(arc->x_s, 1) < fabs(arc->x_s[0]);
}

void arc_integrate(const ArcRule *rule, Arc *arc, double first_U) {
  double values[ARC_POINTS], rate[ARC_POINTS + 1] = {0};
  for (size_t i = 0; i < ARC_POINTS; i++)
    values[i] = sum_at(arc->p, arc->terms, rule->s[i]) * sum_at(arc->x_s, arc->terms, rule->s[i]);
  interpolate(rule, values, rate);
  rate[0] *= 2;
  arc->U[0] = 0;
  for (size_t k = 1; k < arc->terms; k++)
    arc->U[k] = (rate[k - 1] - rate[k + 1]) / (2 * (double)k);
  arc->U[0] = first_U - sum_at(arc->U, arc->terms, -1);
}

void arc_shift(Arc *arc, double x, double U) {
  arc->from += x;
  arc->to += x;
  arc->x[0] += x;
  arc->U[0] += U;
}

ArcPoint arc_point(const Arc *arc, double s) {
  return (ArcPoint){sum_at(arc->x, arc->terms, s), sum_at(arc->p, arc->terms, s),
                    sum_at(arc->U, arc->terms, s)};
}

// Newton's method for x(s) = x, with a bisection wherever it would leave the bracket.
ArcPoint arc_above(const Arc *arc, double x) {
  enum { MOST_ITERATIONS = 60 };
  const double rounding = 2 * DBL_EPSILON * (fabs(arc->from) + fabs(arc->to));
  Interval bracket = {-1, 1};
  double s = smaller(larger(2 * (x - arc->from) / (arc->to - arc->from) - 1, -1), 1);
  for (int n = 0; n < MOST_ITERATIONS && x > arc->from && x < arc->to; n++) {
    const double excess = sum_at(arc->x, arc->terms, s) - x;
    if (fabs(excess) <= rounding || interval_width(bracket) <= DBL_EPSILON)
      break;
    *(excess > 0 ? &bracket.hi : &bracket.lo) = s;
    s -= excess / sum_at(arc->x_s, arc->terms, s);
    s = interval_contains(bracket, s) ? s : interval_middle(bracket);
  }
  return (ArcPoint){x, sum_at(arc->p, arc->terms, s), sum_at(arc->U, arc->terms, s)};
}
