#include "problem/check/checks.h"

#include <math.h>

// A mismatch is an error if it exceeds this fraction of the terms that should cancel.
static const double tolerance = 1e-8;

// Reports the largest mismatch that exceeds the tolerance, or if none does, the largest of all.
static void judge(Prober *prober, const Probe *probe, const char *subject, const double mismatch[],
                  const double terms[]) {
  const double floor = 0.01 * probe_size(terms);
  size_t worst = 0;
  bool misses = false;
  for (size_t i = 0; i < PROBE_POINTS && !isnan(mismatch[worst]); i++) {
    const bool counts =
        !(fabs(mismatch[i]) <= tolerance * ((isfinite(terms[i]) ? terms[i] : 0) + floor));
    if (counts > misses || (counts == misses && !(fabs(mismatch[i]) <= fabs(mismatch[worst]))))
      worst = i;
    misses |= counts;
  }
  misses |= isnan(mismatch[worst]);
  Finding finding = {misses ? FINDING_ERROR : FINDING_FINE,
                     NULL,
                     subject,
                     fabs(mismatch[worst]),
                     probe->of[VAR_X][worst],
                     probe->of[VAR_T][worst]};
  const char *place = probe_place(prober, finding.x, finding.t);
  finding.message =
      isnan(finding.size)
          ? string_format(prober->arena, "'exact' does not satisfy %s: the residual is NaN at %s",
                          subject, place)
          : string_format(prober->arena, "'exact' %s %s: the largest residual is %.2g, at %s",
                          misses ? "does not satisfy" : "satisfies", subject, finding.size, place);
  probe_report(prober, finding);
}

// Returns the size of the equation's terms.
static double check_equation(Prober *prober, const Probe *probe) {
  const Problem *problem = prober->problem;
  double residual[PROBE_POINTS], terms[PROBE_POINTS], partial[PROBE_POINTS];
  // A derivative that should vanish still has the round-off of u over the domain's length.
  double noise = 1e-4 * probe_size(probe->of[VAR_U]);
  for (size_t i = 0; i < PROBE_POINTS; i++)
    terms[i] = fabs(probe->ut[i]) + (prober->own->obstacle.syntax ? noise : 0);
  for (Variable variable = VAR_U; variable <= VAR_UXX; variable++) {
    probe_partial(prober, probe, prober->own->equation, variable, partial);
    for (size_t i = 0; i < PROBE_POINTS; i++)
      terms[i] += fabs(partial[i]) * (fabs(probe->of[variable][i]) + noise);
    noise /= problem->domain.hi - problem->domain.lo;
  }
  FOR_EACH_SLOT(slot, prober->own->pde->plain_F->others) {
    probe_partial(prober, probe, prober->own->equation, (Variable)slot, partial);
    for (size_t i = 0; i < PROBE_POINTS; i++)
      terms[i] += fabs(partial[i] * probe->others[slot][i]);
  }
  probe_residual(prober, probe, residual);
  judge(prober, probe, "the equation", residual, terms);
  return probe_size(terms);
}

// Compares `variable` of the exact solution with `data`, on the edge where `fixed` has `value`.
static void check_data(Prober *prober, Jet exact, Variable fixed, double value, Variable variable,
                       Node data, double size, const char *subject) {
  Probe *edge = probe_new(prober);
  if (!edge)
    return;
  probe_scatter(prober, edge);
  for (size_t i = 0; i < PROBE_POINTS; i++)
    edge->of[fixed][i] = value;
  probe_fill(prober, edge, exact);
  double mismatch[PROBE_POINTS], terms[PROBE_POINTS];
  probe_evaluate(prober, edge, data, mismatch);
  for (size_t i = 0; i < PROBE_POINTS; i++) {
    mismatch[i] -= edge->of[variable][i];
    terms[i] = fabs(edge->of[variable][i]) + 0.01 * size;
  }
  judge(prober, edge, subject, mismatch, terms);
}

void check_exact(Prober *prober, Probe *probe) {
  const Problem *problem = prober->problem;
  const Jet exact = jet_of(problem->scope.graph, prober->own->exact.node);
  probe_fill(prober, probe, exact);
  const double term_size = check_equation(prober, probe);
  if (findings_pass(&prober->findings))
    check_kinks(prober, exact, term_size);
  for (Side side = LEFT; side < SIDES; side++) {
    const EndKind kind = prober->own->pde->ends[side].kind;
    const Variable variable = kind == END_SLOPE ? VAR_UX : VAR_U;
    if (prober->own->given[side] == GIVEN_DATA || prober->own->given[side] == GIVEN_BY_EXACT)
      check_data(prober, exact, VAR_X, side == LEFT ? problem->domain.lo : problem->domain.hi,
                 variable, prober->own->end_data[side], probe_size(probe->of[variable]),
                 side == LEFT ? "the left boundary data" : "the right boundary data");
  }
  if (!problem->steady && !prober->own->pde->is_algebraic)
    check_data(prober, exact, VAR_T, prober->own->pde->t_start, VAR_U, prober->own->start_data,
               probe_size(probe->of[VAR_U]),
               pde_direction(prober->own->pde) > 0 ? "the initial data" : "the terminal data");
}
