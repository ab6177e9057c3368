#include "problem/check/checks.h"

#include "formula/program.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_integration.h>
#include <math.h>

// As for the equation, a mismatch counts above this share of the terms that should cancel.
static const double tolerance = 1e-8;

typedef struct {
  Prober *prober;
  Node node; // of x alone
} Integrand;

static double value_at(double x, void *parameters) {
  const Integrand *integrand = parameters;
  Prober *prober = integrand->prober;
  double value = NAN;
  prober->failed |=
      !graph_evaluate(prober->problem->scope.graph, integrand->node,
                      (const double *[VAR_CONTROL]){[VAR_X] = &x}, 1, &value, prober->error);
  return value;
}

static void release_workspace(void *workspace) {
  gsl_integration_cquad_workspace_free(workspace);
}

// NaN if the quadrature fails.
static double integral_of(Integrand integrand) {
  enum { INTERVALS = 200 };
  const Interval domain = integrand.prober->problem->domain;
  gsl_integration_cquad_workspace *workspace = arena_adopt(
      integrand.prober->arena, gsl_integration_cquad_workspace_alloc(INTERVALS), release_workspace);
  double sum = NAN;
  return workspace && gsl_integration_cquad(&(gsl_function){value_at, &integrand}, domain.lo,
                                            domain.hi, 0, 1e-3 * tolerance, workspace, &sum, NULL,
                                            NULL) == GSL_SUCCESS
             ? sum
             : NAN;
}

// The condition's residual at the exact solution. What is in the slot `shifted` is off by the
// tolerance.
static double residual_of(Prober *prober, const Probe *probe, const Condition *condition,
                          size_t shifted) {
  const Problem *problem = prober->problem;
  Graph *graph = problem->scope.graph;
  Node node = condition->formula.node;
  const Variables reads = graph_reads(graph, node);
  FOR_EACH_SLOT(slot, reads & FUNCTIONAL_SLOTS) {
    const FunctionalCall *call = &problem->scope.functionals[slot - FIRST_FUNCTIONAL_SLOT];
    Integrand integrand = {prober, problem_at_exact(problem, call->integrand)};
    double values[PROBE_POINTS];
    probe_evaluate(prober, probe, integrand.node, values);
    const double size = probe_size(values) * (isnan(call->x) ? interval_width(problem->domain) : 1);
    const double value = isnan(call->x) ? integral_of(integrand) : value_at(call->x, &integrand);
    node = graph_at(graph, node, (Variable)slot, value + (slot == shifted ? tolerance * size : 0));
  }
  if (shifted < SLOTS && ONLY(shifted) & PARAMETER_SLOTS)
    node = graph_substitute(graph, node, (Variable)shifted,
                            graph_binary(graph, OP_MULTIPLY, graph_constant(graph, 1 + tolerance),
                                         graph_variable(graph, (Variable)shifted)));
  node = problem_at_exact(problem, node);
  return graph->vertices[node].value;
}

void check_conditions(Prober *prober, const Probe *probe) {
  const Problem *problem = prober->problem;
  FOR_EACH(condition, problem->conditions, problem->condition_count) {
    const double residual = residual_of(prober, probe, condition, SLOTS);
    const Variables reads = graph_reads(problem->scope.graph, condition->formula.node);
    double allowed = 0;
    FOR_EACH_SLOT(slot, reads)
      allowed += fabs(residual_of(prober, probe, condition, slot) - residual);
    const bool holds = fabs(residual) <= allowed;
    const char *message = string_format(
        prober->arena, "'exact' %s the condition on line %zu: the residual is %.2g",
        holds ? "satisfies" : "does not satisfy", condition->place.line, fabs(residual));
    probe_report(prober, (Finding){holds ? FINDING_FINE : FINDING_ERROR, message, "a condition",
                                   fabs(residual), NAN, 0});
  }
}
