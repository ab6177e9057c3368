#include "problem/check/checks.h"

#include <math.h>

// Each point of the probes stands for one interval of x, at one of a few times.
enum { TIMES = 8, INTERVALS = PROBE_POINTS / TIMES, BISECTIONS = 38, SLOPES = 8 };

typedef struct {
  Probe *left, *right, *middle;
  double u_size, ux_size;
  double flux_size; // 0 unless the equation has an interface. The probes then have the flux as
                    // VAR_DIV.
} Brackets;

// How far the changes in u and ux from a to b differ from the trapezoidal integrals of ux and uxx.
// This is large across a jump or a kink.
static double trapezoid_residual(const Brackets *brackets, const Probe *a, const Probe *b,
                                 size_t i) {
  const double half = 0.5 * (b->of[VAR_X][i] - a->of[VAR_X][i]);
  const double in_u =
      b->of[VAR_U][i] - a->of[VAR_U][i] - half * (a->of[VAR_UX][i] + b->of[VAR_UX][i]);
  const double in_ux =
      b->of[VAR_UX][i] - a->of[VAR_UX][i] - half * (a->of[VAR_UXX][i] + b->of[VAR_UXX][i]);
  const double in_flux = brackets->flux_size > 0
                             ? fabs(b->of[VAR_DIV][i] - a->of[VAR_DIV][i]) / brackets->flux_size
                             : 0;
  return fabs(in_u) / brackets->u_size + fabs(in_ux) / brackets->ux_size + in_flux;
}

static bool has_interface(const Prober *prober) {
  return prober->problem->flux_jumps && prober->own->flux && prober->own->pde->plain_F->reads[UXX];
}

static void fill(Prober *prober, Probe *probe, Jet exact) {
  probe_fill(prober, probe, exact);
  if (has_interface(prober))
    probe_evaluate(prober, probe, prober->own->flux, probe->of[VAR_DIV]);
}

// A flux that is 0 has the round-off of its terms.
static double size_of_flux(Prober *prober, const Brackets *brackets) {
  double by_slope[PROBE_POINTS];
  probe_partial(prober, brackets->left, prober->own->flux, VAR_UX, by_slope);
  return probe_size(brackets->left->of[VAR_DIV]) + 1e-4 * probe_size(by_slope) * brackets->ux_size;
}

static void start_brackets(Prober *prober, Brackets *brackets, Jet exact) {
  const Interval domain = prober->problem->domain;
  probe_scatter(prober, brackets->middle);
  for (size_t i = 0; i < PROBE_POINTS; i++) {
    const size_t first = i % INTERVALS * TIMES, last = first + TIMES;
    brackets->left->of[VAR_X][i] = brackets->middle->of[VAR_X][first];
    brackets->right->of[VAR_X][i] =
        brackets->middle->of[VAR_X][last < PROBE_POINTS ? last : PROBE_POINTS - 1];
    brackets->left->of[VAR_T][i] = brackets->right->of[VAR_T][i] =
        brackets->middle->of[VAR_T][i / INTERVALS];
  }
  memcpy(brackets->middle->of[VAR_T], brackets->left->of[VAR_T], sizeof brackets->left->ut);
  fill(prober, brackets->left, exact);
  fill(prober, brackets->right, exact);
  brackets->u_size = probe_size(brackets->left->of[VAR_U]);
  brackets->ux_size =
      probe_size(brackets->left->of[VAR_UX]) + brackets->u_size / (domain.hi - domain.lo);
  brackets->flux_size = has_interface(prober) ? size_of_flux(prober, brackets) : 0;
}

static void bisect(Prober *prober, Brackets *brackets, Jet exact) {
  static const Variable carried[] = {VAR_X, VAR_U, VAR_UX, VAR_UXX, VAR_DIV};
  for (size_t i = 0; i < PROBE_POINTS; i++)
    brackets->middle->of[VAR_X][i] =
        0.5 * (brackets->left->of[VAR_X][i] + brackets->right->of[VAR_X][i]);
  fill(prober, brackets->middle, exact);
  // The first samples may have seen only the foot of a narrow peak.
  brackets->u_size = fmax(brackets->u_size, probe_size(brackets->middle->of[VAR_U]));
  for (size_t i = 0; i < PROBE_POINTS; i++) {
    const bool in_left_half = trapezoid_residual(brackets, brackets->left, brackets->middle, i) >
                              trapezoid_residual(brackets, brackets->middle, brackets->right, i);
    Probe *end = in_left_half ? brackets->right : brackets->left;
    for (size_t n = 0; n < COUNT(carried); n++)
      end->of[carried[n]][i] = brackets->middle->of[carried[n]][i];
    end->ut[i] = brackets->middle->ut[i];
  }
}

static double jump(const Brackets *brackets, Variable variable, size_t i) {
  return brackets->right->of[variable][i] - brackets->left->of[variable][i];
}

static void report(Prober *prober, const Brackets *brackets, size_t i, double size,
                   const char *subject, const char *what) {
  const double x = brackets->left->of[VAR_X][i], t = brackets->left->of[VAR_T][i];
  const Interval domain = prober->problem->domain;
  const double tidy_x = fabs(x) < 1e-12 * (domain.hi - domain.lo) ? 0 : x;
  const char *message =
      string_format(prober->arena, "'exact' is no viscosity solution: it %s by %.2g at %s", what,
                    size, probe_place(prober, tidy_x, t));
  probe_report(prober, (Finding){FINDING_ERROR, message, subject, size, tidy_x, t});
}

// A smooth function can touch a convex kink from below with any slope between the two and any
// curvature, and the equation must then be >= 0. At a concave kink it must be <= 0.
static bool holds_at_kinks(Prober *prober, const Brackets *brackets, double fraction,
                           double term_size) {
  const Interval domain = prober->problem->domain;
  Probe *touch = brackets->middle;
  double residual[PROBE_POINTS];
  for (size_t i = 0; i < PROBE_POINTS; i++) {
    const double kink = jump(brackets, VAR_UX, i);
    touch->of[VAR_UX][i] = brackets->left->of[VAR_UX][i] + fraction * kink;
    touch->ut[i] =
        brackets->left->ut[i] + fraction * (brackets->right->ut[i] - brackets->left->ut[i]);
    touch->of[VAR_UXX][i] = copysign(1e3 * brackets->ux_size / (domain.hi - domain.lo), kink);
  }
  probe_residual(prober, touch, residual);
  for (size_t i = 0; i < PROBE_POINTS; i++) {
    const double kink = jump(brackets, VAR_UX, i);
    if (fabs(kink) > 1e-5 * brackets->ux_size &&
        copysign(1, kink) * residual[i] < -1e-6 * term_size) {
      report(prober, brackets, i, fabs(kink), "the viscosity inequality",
             "has a kink that the equation does not allow, where ux jumps");
      return false;
    }
  }
  return true;
}

// At an interface, u has the kink that keeps the flux continuous. So that is checked in its place.
static void check_interfaces(Prober *prober, const Brackets *brackets) {
  for (size_t i = 0; i < PROBE_POINTS; i++)
    if (fabs(jump(brackets, VAR_DIV, i)) > 1e-5 * brackets->flux_size) {
      report(prober, brackets, i, fabs(jump(brackets, VAR_DIV, i)), "the continuity of the flux",
             "lets the argument of dx jump");
      return;
    }
}

void check_kinks(Prober *prober, Jet exact, double term_size) {
  Brackets brackets = {probe_new(prober), probe_new(prober), probe_new(prober), 0, 0, 0};
  if (!brackets.left || !brackets.right || !brackets.middle)
    return;
  start_brackets(prober, &brackets, exact);
  for (int n = 0; n < BISECTIONS; n++)
    bisect(prober, &brackets, exact);
  bool kinked = false;
  for (size_t i = 0; i < PROBE_POINTS; i++) {
    if (fabs(jump(&brackets, VAR_U, i)) > 1e-4 * brackets.u_size) {
      report(prober, &brackets, i, fabs(jump(&brackets, VAR_U, i)), "continuity", "jumps");
      return;
    }
    kinked |= fabs(jump(&brackets, VAR_UX, i)) > 1e-5 * brackets.ux_size;
  }
  if (has_interface(prober)) {
    check_interfaces(prober, &brackets);
    return;
  }
  for (int n = 1; kinked && n < SLOPES; n++)
    if (!holds_at_kinks(prober, &brackets, (double)n / SLOPES, term_size))
      return;
}
