#include "problem/check/probe.h"

#include "dg/diagnosis/diagnosis.h"
#include "formula/derivative.h"
#include "formula/program.h"

#include <math.h>

void probe_report(Prober *prober, Finding finding) {
  if (prober->own)
    finding.message = string_format(
        prober->arena, "%s%s", diagnose_subject(prober->arena, prober->own->pde), finding.message);
  (void)PUSH(prober->arena, prober->findings.findings, prober->findings.count, finding);
}

Probe *probe_new(Prober *prober) {
  Probe *probe = NEW(prober->arena, Probe, 1);
  const PdeSystem *system = &prober->problem->system;
  for (size_t slot = FIRST_UNKNOWN_SLOT;
       probe && system_is_coupled(system) && slot < FIRST_PARAMETER_SLOT + system->parameter_count;
       slot++)
    if (!slot_is_of_an_unknown(slot) || slot_unknown(slot) < system->count)
      probe->others[slot] = NEW(prober->arena, double, PROBE_POINTS);
  prober->failed |= !arena_ok(prober->arena, prober->error);
  return prober->arena->exhausted ? NULL : probe;
}

void probe_scatter(const Prober *prober, Probe *probe) {
  const Interval domain = prober->problem->domain;
  const Pde *pde = prober->problem->pde;
  for (size_t i = 0; i < PROBE_POINTS; i++) {
    const double n = (double)i + 1;
    probe->of[VAR_X][i] = domain.lo + (domain.hi - domain.lo) * (n - M_SQRT1_2) / PROBE_POINTS;
    const double turns = n * (sqrt(5) - 1) / 2;
    probe->of[VAR_T][i] = pde->t_start + (pde->t_end - pde->t_start) * (turns - floor(turns));
  }
}

void probe_evaluate(Prober *prober, const Probe *probe, Node node, double values[PROBE_POINTS]) {
  const Graph *graph = prober->problem->scope.graph;
  const double *inputs[VARIABLES];
  for (Variable variable = 0; variable < VARIABLES; variable++)
    inputs[variable] = variable < VAR_CONTROL ? probe->of[variable] : probe->others[variable];
  prober->failed = prober->failed ||
                   !graph_ok(graph, prober->problem->settings.place, prober->error) ||
                   !graph_evaluate(graph, node, inputs, PROBE_POINTS, values, prober->error);
  if (prober->failed)
    memset(values, 0, PROBE_POINTS * sizeof *values);
}

void probe_partial(Prober *prober, const Probe *probe, Node node, Variable variable,
                   double values[PROBE_POINTS]) {
  probe_evaluate(prober, probe, graph_derivative(prober->problem->scope.graph, node, variable),
                 values);
}

void probe_equate_sides(Probe *probe) {
  for (Variable variable = VAR_Q1; variable <= VAR_P4; variable++)
    memcpy(probe->of[variable], probe->of[variable <= VAR_Q2 ? VAR_UX : VAR_UXX], sizeof probe->ut);
}

Jet probe_known_state(const Prober *prober, const Equation *equation) {
  return jet_of(prober->problem->scope.graph,
                prober->problem->has_exact ? equation->exact.node : equation->start_data);
}

static Node known_value(const Prober *prober, size_t slot) {
  const Problem *problem = prober->problem;
  if (slot_is_of_an_unknown(slot)) {
    const Jet jet = probe_known_state(prober, &problem->equations[slot_unknown(slot)]);
    return (const Node[]){jet.u, jet.ux, jet.uxx}[slot_derivative(slot)];
  }
  const size_t p = slot - FIRST_PARAMETER_SLOT;
  return problem->parameters[p].exact.syntax
             ? problem->parameters[p].exact.node
             : graph_constant(problem->scope.graph, problem->system.first_guesses[p]);
}

void probe_fill(Prober *prober, Probe *probe, Jet jet) {
  const Graph *graph = prober->problem->scope.graph;
  const Equation *own = prober->own;
  const Variables reads =
      graph_reads(graph, own->equation) | graph_reads(graph, own->obstacle.node) |
      graph_reads(graph, own->end_data[LEFT]) | graph_reads(graph, own->end_data[RIGHT]);
  FOR_EACH_SLOT(slot, reads & (UNKNOWN_SLOTS | PARAMETER_SLOTS))
    probe_evaluate(prober, probe, known_value(prober, slot), probe->others[slot]);
  probe_evaluate(prober, probe, jet.u, probe->of[VAR_U]);
  probe_evaluate(prober, probe, jet.ux, probe->of[VAR_UX]);
  probe_evaluate(prober, probe, jet.uxx, probe->of[VAR_UXX]);
  probe_evaluate(prober, probe, jet.ut, probe->ut);
  probe_equate_sides(probe);
}

void probe_residual(Prober *prober, const Probe *probe, double residual[PROBE_POINTS]) {
  const Equation *own = prober->own;
  double g[PROBE_POINTS];
  probe_evaluate(prober, probe, own->equation, residual);
  probe_evaluate(prober, probe, own->obstacle.node, g);
  for (size_t i = 0; i < PROBE_POINTS; i++) {
    residual[i] =
        pde_direction(own->pde) * ((own->pde->is_algebraic ? 0 : probe->ut[i]) + residual[i]);
    if (own->obstacle.syntax && !isnan(residual[i]) && !(probe->of[VAR_U][i] - g[i] >= residual[i]))
      residual[i] = probe->of[VAR_U][i] - g[i];
  }
}

double probe_size(const double values[PROBE_POINTS]) {
  double size = 0;
  for (size_t i = 0; i < PROBE_POINTS; i++)
    if (isfinite(values[i]) && fabs(values[i]) > size)
      size = fabs(values[i]);
  return size;
}

const char *probe_place(const Prober *prober, double x, double t) {
  return prober->problem->steady ? string_format(prober->arena, "x = %.4g", x)
                                 : string_format(prober->arena, "x = %.4g, t = %.4g", x, t);
}
