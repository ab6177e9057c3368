#include "problem/check/checks.h"

#include "dg/scheme/weights.h"
#include "formula/derivative.h"

#include <math.h>

// The point where `excess` is largest, if it is above `slack` anywhere; otherwise PROBE_POINTS.
static size_t worst_point(const double excess[], double slack) {
  size_t worst = PROBE_POINTS;
  for (size_t i = 0; i < PROBE_POINTS; i++)
    if (excess[i] > slack) {
      slack = excess[i];
      worst = i;
    }
  return worst;
}

static void warn(Prober *prober, const Probe *probe, size_t i, const char *what,
                 const char *advice) {
  const char *place = probe_place(prober, probe->of[VAR_X][i], probe->of[VAR_T][i]);
  PROBE_SAY(prober, FINDING_WARNING, "%s at %s; %s", what, place, advice);
}

static void check_ellipticity(Prober *prober, const Probe *probe) {
  double slope[PROBE_POINTS];
  probe_partial(prober, probe, prober->own->equation, VAR_UXX, slope);
  for (size_t i = 0; i < PROBE_POINTS; i++)
    slope[i] *= pde_direction(prober->own->pde);
  const size_t worst = worst_point(slope, 1e-9 * probe_size(slope));
  if (worst < PROBE_POINTS)
    warn(prober, probe, worst,
         string_format(prober->arena, "F is not elliptic: dF/duxx is %.3g",
                       slope[worst] * pde_direction(prober->own->pde)),
         pde_direction(prober->own->pde) > 0 ? "it should not be positive, as in F = -uxx"
                                             : "with terminal data it should not be negative");
  else
    PROBE_SAY(prober, FINDING_FINE,
              prober->own->negated ? "-F is elliptic, and is solved in place of F"
                                   : "F is elliptic");
}

// Moves each of the variables by up to this fraction of its size.
static void perturb(Probe *probe, Variables variables, double fraction) {
  for (Variable variable = 0; variable < VAR_CONTROL; variable++) {
    if (!(variables & ONLY(variable)))
      continue;
    const double size = probe_size(probe->of[variable]);
    for (size_t i = 0; i < PROBE_POINTS; i++)
      probe->of[variable][i] += fraction * (size > 0 ? fabs(probe->of[variable][i]) : 1) *
                                sin((double)((i + 1) * (variable + 2)));
  }
}

// Returns false after a warning.
static bool is_consistent(Prober *prober, const Probe *probe) {
  Probe *near = probe_new(prober);
  TRY(near);
  *near = *probe;
  perturb(near, ONLY(VAR_U) | ONLY(VAR_UX) | ONLY(VAR_UXX), 0.5);
  probe_equate_sides(near);
  double F[PROBE_POINTS], gap[PROBE_POINTS];
  probe_evaluate(prober, near, prober->own->equation, F);
  probe_evaluate(prober, near, prober->own->numerical_operator, gap);
  for (size_t i = 0; i < PROBE_POINTS; i++)
    gap[i] = fabs(gap[i] - F[i]);
  const size_t worst = worst_point(gap, 1e-9 * probe_size(F));
  if (worst < PROBE_POINTS)
    warn(prober, near, worst,
         string_format(prober->arena, "Fhat is not consistent: it differs from F by %.2g",
                       gap[worst]),
         "with p1 = p2 = p3 = p4 and q1 = q2 the two must agree");
  return worst == PROBE_POINTS;
}

// The numerical operator must not decrease with p1 or p4, nor increase with p2 or p3.
static void check_monotonicity(Prober *prober, Probe *probe, double alpha) {
  double in_uxx[PROBE_POINTS], wrong[PROBE_POINTS];
  const Variables one_sided = ONLY(VAR_P4 + 1) - ONLY(VAR_Q1);
  const Variables reads =
      graph_reads(prober->problem->scope.graph, prober->own->numerical_operator);
  perturb(probe, reads & one_sided, 0.05);
  probe_partial(prober, probe, prober->own->numerical_operator, VAR_UXX, in_uxx);
  for (Variable p = VAR_P1; p <= VAR_P4; p++) {
    const bool central = p == VAR_P2 || p == VAR_P3;
    probe_partial(prober, probe, prober->own->numerical_operator, p, wrong);
    for (size_t i = 0; i < PROBE_POINTS; i++)
      wrong[i] =
          pde_direction(prober->own->pde) * (central ? wrong[i] + 0.5 * in_uxx[i] : -wrong[i]) -
          alpha;
    const size_t worst = worst_point(wrong, 1e-9 * probe_size(wrong));
    if (worst < PROBE_POINTS) {
      warn(prober, probe, worst,
           string_format(prober->arena, "the numerical operator is not g-monotone: it %s with %s",
                         central ? "increases" : "decreases", variable_names[p]),
           "a larger numerical moment would mend that");
      return;
    }
  }
  PROBE_SAY(prober, FINDING_FINE, "the numerical operator is g-monotone");
}

// Without a state near the solution, a nonlinear F cannot be judged.
static bool has_state(const Problem *problem, const Pde *pde) {
  return problem->has_exact || pde->F->linear ||
         (pde->start && !system_has_algebraic(&problem->system));
}

bool operator_needs_check(const Problem *problem, const Equation *own) {
  Graph *graph = problem->scope.graph;
  const Node slope = graph_derivative(graph, own->equation, VAR_UXX);
  const bool is_elliptic_everywhere = graph_is_constant(graph, slope) &&
                                      pde_direction(own->pde) * graph->vertices[slope].value <= 0;
  return problem->Fhat.syntax || own->pde->alpha < 0 ||
         (has_state(problem, own->pde) && !is_elliptic_everywhere);
}

void check_operator(Prober *prober, Probe *probe) {
  const Problem *problem = prober->problem;
  if (problem->system.count > 1 && prober->own->order < 2)
    return;
  PdeSystem weighted = problem->system;
  Error unusable; // Data that are not finite fail the run, with a better message.
  const bool is_weighted =
      weights_choose(&weighted, problem->domain.lo, problem->domain.hi, &unusable);
  Pde pde = weighted.of[equation_index(problem, prober->own)];
  if (!is_weighted)
    pde.alpha = pde.beta = 0;
  if (isnan(prober->own->pde->alpha) || pde.beta > 0)
    PROBE_SAY(prober, FINDING_FINE, "alpha is %g and viscosity is %g", pde.alpha, pde.beta);
  if (has_state(problem, &pde))
    check_ellipticity(prober, probe);
  else
    PROBE_SAY(prober, FINDING_FINE,
              "with no 'exact' or 'guess', ellipticity is judged when solving");
  // Without Fhat, the numerical operator is built from F itself.
  if (!problem->Fhat.syntax || is_consistent(prober, probe))
    PROBE_SAY(prober, FINDING_FINE, "the numerical operator is consistent");
  if (has_state(problem, &pde) || problem->Fhat.syntax || pde.alpha < 0)
    check_monotonicity(prober, probe, pde.alpha);
}
