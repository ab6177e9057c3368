#include "problem/posed.h"

#include "formula/derivative.h"
#include "formula/program.h"

#include <math.h>

Jet jet_of(Graph *graph, Node u) {
  const Node ux = graph_derivative(graph, u, VAR_X), uxx = graph_derivative(graph, ux, VAR_X);
  return (Jet){u, ux, uxx, graph_derivative(graph, u, VAR_T)};
}

// Subtracts from F the source that makes `exact` a solution.
static void manufacture(Problem *problem) {
  Graph *graph = problem->scope.graph;
  const Jet exact = jet_of(graph, problem->exact.node);
  Node source = graph_substitute(graph, problem->F.node, VAR_UXX, exact.uxx);
  source = graph_substitute(graph, source, VAR_UX, exact.ux);
  source = graph_binary(graph, OP_ADD, graph_substitute(graph, source, VAR_U, exact.u), exact.ut);
  problem->equation = graph_binary(graph, OP_SUBTRACT, problem->equation, source);
  problem->numerical_operator =
      graph_binary(graph, OP_SUBTRACT, problem->numerical_operator, source);
}

// F = 0 and -F = 0 are one equation, and many write uxx + f. If dF/duxx is positive on a wide
// sample of states and negative on none, the scheme's signs are those for -F. If it takes both
// signs, or F has no uxx and is curved in ux, then F and -F can select different solutions.
static bool orient(Problem *problem, Error *error) {
  enum { SAMPLES = 256 };
  if (!problem->steady || problem->obstacle.syntax || problem->Fhat.syntax ||
      !isnan(problem->pde.alpha))
    return true;
  double state[VAR_CONTROL][SAMPLES], slope[SAMPLES];
  const double *inputs[VAR_CONTROL];
  for (Variable v = 0; v < VAR_CONTROL; v++) {
    inputs[v] = state[v];
    for (size_t i = 0; i < SAMPLES; i++) {
      const double s = fmod((double)(i + 1) * sqrt(1.5 + (double)v), 1);
      state[v][i] = v == VAR_X ? problem->domain.lo + s * (problem->domain.hi - problem->domain.lo)
                               : sinh(20 * (s - 0.5)) / 10;
    }
  }
  Graph *graph = problem->scope.graph;
  TRY(graph_evaluate(graph, graph_derivative(graph, problem->equation, VAR_UXX), inputs, SAMPLES,
                     slope, error));
  bool increases = false, falls = false;
  for (size_t i = 0; i < SAMPLES; i++) {
    increases |= slope[i] > 0;
    falls |= slope[i] < 0;
  }
  const Node flow = graph_derivative(graph, problem->equation, VAR_UX);
  problem->sign_may_select =
      increases == falls && (increases || (graph_reads(graph, flow) & DERIVATIVES));
  problem->negated = increases && !falls;
  if (problem->negated)
    problem->numerical_operator = problem->equation =
        graph_unary(graph, OP_NEGATE, problem->equation);
  return true;
}

static bool check_determined(const Problem *problem, Error *error) {
  const Graph *graph = problem->scope.graph;
  const Place place = problem->settings.of[KEY_F]->source.place;
  if (!problem->steady)
    return true;
  Variables reads = graph_reads(graph, problem->equation);
  if (!(reads & DERIVATIVES))
    return REJECT_AT(error, place, "'F' depends on none of u, ux and uxx");
  for (Side side = LEFT; side < SIDES; side++)
    reads |= problem->pde.ends[side].kind == END_VALUE ? ONLY(VAR_U)
             : problem->pde.ends[side].kind == END_SLOPE
                 ? graph_reads(graph, problem->end_data[side])
                 : 0;
  return (reads & ONLY(VAR_U)) || problem->obstacle.syntax ||
         REJECT_AT(error, place,
                   "neither F nor the data involve u itself, so any constant could be added to a "
                   "solution; %s",
                   pde_is_periodic(&problem->pde)
                       ? "on a ring, add a small multiple of u to F, which picks one"
                       : "give the value of u at one end");
}

bool equation_complete(Problem *problem, Error *error) {
  if (problem->manufactured)
    manufacture(problem);
  return orient(problem, error) && check_determined(problem, error);
}
