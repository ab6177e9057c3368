#include "problem/checks.h"

#include <math.h>

// Each of the probe's points is one interval, at one of a few times.
enum { TIMES = 8, INTERVALS = PROBE_POINTS / TIMES, BISECTIONS = 38, SLOPES = 8 };

typedef struct {
  Probe *left, *right, *middle;
  double u_size, ux_size;
} Hunt;

// What the trapezoidal rule leaves unexplained of the changes in u and ux.
static double defect(const Hunt *hunt, const Probe *a, const Probe *b, size_t i) {
  const double half = 0.5 * (b->of[VAR_X][i] - a->of[VAR_X][i]);
  const double in_u =
      b->of[VAR_U][i] - a->of[VAR_U][i] - half * (a->of[VAR_UX][i] + b->of[VAR_UX][i]);
  const double in_ux =
      b->of[VAR_UX][i] - a->of[VAR_UX][i] - half * (a->of[VAR_UXX][i] + b->of[VAR_UXX][i]);
  return fabs(in_u) / hunt->u_size + fabs(in_ux) / hunt->ux_size;
}

static void lay_intervals(Prober *prober, Hunt *hunt, Jet exact) {
  const Interval domain = prober->problem->domain;
  probe_scatter(prober, hunt->middle);
  for (size_t i = 0; i < PROBE_POINTS; i++) {
    const size_t first = i % INTERVALS * TIMES, last = first + TIMES;
    hunt->left->of[VAR_X][i] = hunt->middle->of[VAR_X][first];
    hunt->right->of[VAR_X][i] =
        hunt->middle->of[VAR_X][last < PROBE_POINTS ? last : PROBE_POINTS - 1];
    hunt->left->of[VAR_T][i] = hunt->right->of[VAR_T][i] = hunt->middle->of[VAR_T][i / INTERVALS];
  }
  memcpy(hunt->middle->of[VAR_T], hunt->left->of[VAR_T], sizeof hunt->left->ut);
  probe_fill(prober, hunt->left, exact);
  probe_fill(prober, hunt->right, exact);
  hunt->u_size = probe_size(hunt->left->of[VAR_U]);
  hunt->ux_size = probe_size(hunt->left->of[VAR_UX]) + hunt->u_size / (domain.hi - domain.lo);
}

static void bisect(Prober *prober, Hunt *hunt, Jet exact) {
  static const Variable carried[] = {VAR_X, VAR_U, VAR_UX, VAR_UXX};
  for (size_t i = 0; i < PROBE_POINTS; i++)
    hunt->middle->of[VAR_X][i] = 0.5 * (hunt->left->of[VAR_X][i] + hunt->right->of[VAR_X][i]);
  probe_fill(prober, hunt->middle, exact);
  // The first samples may have seen only the foot of a narrow peak.
  hunt->u_size = fmax(hunt->u_size, probe_size(hunt->middle->of[VAR_U]));
  for (size_t i = 0; i < PROBE_POINTS; i++) {
    const bool in_left_half =
        defect(hunt, hunt->left, hunt->middle, i) > defect(hunt, hunt->middle, hunt->right, i);
    Probe *end = in_left_half ? hunt->right : hunt->left;
    for (size_t n = 0; n < COUNT(carried); n++)
      end->of[carried[n]][i] = hunt->middle->of[carried[n]][i];
    end->ut[i] = hunt->middle->ut[i];
  }
}

static double jump(const Hunt *hunt, Variable variable, size_t i) {
  return hunt->right->of[variable][i] - hunt->left->of[variable][i];
}

static void report(Prober *prober, const Hunt *hunt, size_t i, double size, const char *subject,
                   const char *what) {
  const double x = hunt->left->of[VAR_X][i], t = hunt->left->of[VAR_T][i];
  const Interval domain = prober->problem->domain;
  const double tidy_x = fabs(x) < 1e-12 * (domain.hi - domain.lo) ? 0 : x;
  const char *message =
      string_format(prober->arena, "'exact' is no viscosity solution: it %s by %.2g at %s", what,
                    size, probe_place(prober, tidy_x, t));
  probe_report(prober, (Finding){FINDING_ERROR, message, subject, size, tidy_x, t});
}

// A smooth function can touch a convex kink from below with any slope between the two and any
// curvature, and the equation must then be >= 0. At a concave kink it must be <= 0.
static bool holds_at_kinks(Prober *prober, const Hunt *hunt, double share, double term_size) {
  const Interval domain = prober->problem->domain;
  Probe *touch = hunt->middle;
  double residual[PROBE_POINTS];
  for (size_t i = 0; i < PROBE_POINTS; i++) {
    const double kink = jump(hunt, VAR_UX, i);
    touch->of[VAR_UX][i] = hunt->left->of[VAR_UX][i] + share * kink;
    touch->ut[i] = hunt->left->ut[i] + share * (hunt->right->ut[i] - hunt->left->ut[i]);
    touch->of[VAR_UXX][i] = copysign(1e3 * hunt->ux_size / (domain.hi - domain.lo), kink);
  }
  probe_residual(prober, touch, residual);
  for (size_t i = 0; i < PROBE_POINTS; i++) {
    const double kink = jump(hunt, VAR_UX, i);
    if (fabs(kink) > 1e-5 * hunt->ux_size && copysign(1, kink) * residual[i] < -1e-6 * term_size) {
      report(prober, hunt, i, fabs(kink), "the viscosity inequality",
             "has a kink that the equation does not allow, where ux jumps");
      return false;
    }
  }
  return true;
}

void check_kinks(Prober *prober, Jet exact, double term_size) {
  Hunt hunt = {probe_new(prober), probe_new(prober), probe_new(prober), 0, 0};
  if (!hunt.left || !hunt.right || !hunt.middle)
    return;
  lay_intervals(prober, &hunt, exact);
  for (int n = 0; n < BISECTIONS; n++)
    bisect(prober, &hunt, exact);
  bool kinked = false;
  for (size_t i = 0; i < PROBE_POINTS; i++) {
    if (fabs(jump(&hunt, VAR_U, i)) > 1e-4 * hunt.u_size) {
      report(prober, &hunt, i, fabs(jump(&hunt, VAR_U, i)), "continuity", "jumps");
      return;
    }
    kinked |= fabs(jump(&hunt, VAR_UX, i)) > 1e-5 * hunt.ux_size;
  }
  for (int n = 1; kinked && n < SLOPES; n++)
    if (!holds_at_kinks(prober, &hunt, (double)n / SLOPES, term_size))
      return;
}
