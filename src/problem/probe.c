#include "problem/probe.h"

#include "formula/derivative.h"
#include "formula/program.h"

#include <math.h>

void probe_report(Prober *prober, Finding finding) {
  (void)PUSH(prober->arena, prober->findings.findings, prober->findings.count, finding);
}

Probe *probe_new(Prober *prober) {
  Probe *probe = NEW(prober->arena, Probe, 1);
  prober->failed |= !arena_ok(prober->arena, prober->error);
  return probe;
}

void probe_scatter(const Prober *prober, Probe *probe) {
  const Interval domain = prober->problem->domain;
  const Pde *pde = &prober->problem->pde;
  for (size_t i = 0; i < PROBE_POINTS; i++) {
    const double n = (double)i + 1;
    probe->of[VAR_X][i] = domain.lo + (domain.hi - domain.lo) * (n - M_SQRT1_2) / PROBE_POINTS;
    probe->of[VAR_T][i] =
        pde->t_start + (pde->t_end - pde->t_start) * fmod(n * (sqrt(5) - 1) / 2, 1);
  }
}

void probe_evaluate(Prober *prober, const Probe *probe, Node node, double values[PROBE_POINTS]) {
  const Graph *graph = prober->problem->scope.graph;
  const double *inputs[VAR_CONTROL];
  for (Variable variable = 0; variable < VAR_CONTROL; variable++)
    inputs[variable] = probe->of[variable];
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

void probe_fill(Prober *prober, Probe *probe, Jet jet) {
  probe_evaluate(prober, probe, jet.u, probe->of[VAR_U]);
  probe_evaluate(prober, probe, jet.ux, probe->of[VAR_UX]);
  probe_evaluate(prober, probe, jet.uxx, probe->of[VAR_UXX]);
  probe_evaluate(prober, probe, jet.ut, probe->ut);
  probe_equate_sides(probe);
}

void probe_residual(Prober *prober, const Probe *probe, double residual[PROBE_POINTS]) {
  const Problem *problem = prober->problem;
  double g[PROBE_POINTS];
  probe_evaluate(prober, probe, problem->equation, residual);
  probe_evaluate(prober, probe, problem->obstacle.node, g);
  for (size_t i = 0; i < PROBE_POINTS; i++) {
    residual[i] = pde_direction(&problem->pde) * (probe->ut[i] + residual[i]);
    if (problem->obstacle.syntax && !isnan(residual[i]) &&
        !(probe->of[VAR_U][i] - g[i] >= residual[i]))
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
