#include "problem/flux.h"

#include "formula/feature_search.h"

#include <math.h>

#define NEEDS_CONSERVATION                                                                         \
  "which needs 'flux: conservative'. For that, F must be linear in dx(...) and in uxx. The "       \
  "factors "                                                                                       \
  "of its dx(...) terms must be constant multiples of each other, and there must be no 'Fhat'"

// While one variable is searched for jumps, the others are held at each of these values in turn.
// For x and t the value gives a fraction of the domain or of the time.
static const double fixed_values[] = {0.6180339887, -0.3819660113, 0.9270509831, 2.236067977};
static const double largest_state = 1e4;

#define SLOPES (ONLY(VAR_UX) | slots_of_derivative(UX))

static double value_at(Graph *graph, Node of_x, double x) {
  const Node constant = graph_at(graph, of_x, VAR_X, x); // It can move the vertices.
  return graph->vertices[constant].value;
}

// Fixes all variables but one, and renames that one to x.
static Node slice(const Problem *problem, Node node, Variable variable, double value) {
  Graph *graph = problem->scope.graph;
  const double fraction = fmod(fabs(value), 1);
  node = graph_at(graph, node, VAR_T,
                  problem->pde->t_start + fraction * (problem->pde->t_end - problem->pde->t_start));
  if (variable != VAR_X)
    node = graph_at(graph, node, VAR_X,
                    problem->domain.lo + fraction * interval_width(problem->domain));
  for (Variable other = 0; other < VARIABLES; other++)
    if (other != VAR_X && other != variable)
      node = graph_at(graph, node, other, value);
  return graph_substitute(graph, node, variable, graph_variable(graph, VAR_X));
}

// Across a kink the change shrinks with the distance, and across a jump it does not. A pole in u or
// ux is no jump, since the solution stays on one side of it.
static bool jumps_at(Graph *graph, Node of_x, Variable variable, Interval at, double length) {
  const double near = 1e-12 * fmax(fabs(at.lo), length), far = 1e4 * near;
  const double before = value_at(graph, of_x, at.lo - near),
               after = value_at(graph, of_x, at.hi + near);
  const double further[] = {value_at(graph, of_x, at.lo - far), value_at(graph, of_x, at.hi + far)};
  const double beside = fabs(further[0] - before) + fabs(further[1] - after);
  const bool is_pole = fabs(before) + fabs(after) > 10 * (fabs(further[0]) + fabs(further[1]));
  // The two edges of a very narrow band are found as one break.
  const double within =
      interval_width(at) > near ? value_at(graph, of_x, interval_middle(at)) : before;
  const double change = fmax(fabs(after - before), fabs(within - before));
  return (variable == VAR_X || !is_pole) && change > 0.5 * beside &&
         change > 1e-10 * fmax(fabs(before), fabs(after));
}

static bool check_slice(const Problem *problem, const Call *call, Variable variable, double value,
                        Error *error) {
  SCRATCH scratch = {0};
  Graph *graph = problem->scope.graph;
  const Node of_x = slice(problem, call->argument, variable, value);
  const Interval span =
      variable == VAR_X ? problem->domain : (Interval){-largest_state, M_SQRT2 * largest_state};
  const double length = variable == VAR_X ? interval_width(span) : 1;
  const double first = value_at(graph, of_x, span.lo), last = value_at(graph, of_x, span.hi),
               inner = value_at(graph, of_x, span.lo + M_SQRT1_2 * length);
  if (variable == VAR_X && pde_is_periodic(problem->pde) &&
      fabs(last - first) > 1e-8 * fmax(fabs(first), fabs(inner)))
    return REJECT_AT(error, call->place,
                     "the argument of dx jumps where the ring closes, " NEEDS_CONSERVATION);
  Features features = {0};
  TRY(features_find(&scratch, graph, of_x, (FeatureQuery){.kind = FEATURES_FIXED, .x = span},
                    &features, error));
  for (size_t i = 0; i < features.breaks.count; i++) {
    const double at =
        round(interval_middle(features.breaks.items[i]) / length * 1e9) / 1e9 * length + 0.0;
    if (!jumps_at(graph, of_x, variable, features.breaks.items[i], length))
      continue;
    if (ONLY(variable) & SLOPES)
      return REJECT_AT(
          error, call->place,
          "the argument of dx jumps at ux = %.6g, and so has no one value where the slope stays "
          "there; smooth the jump, as by tanh(ux/1e-4) in place of sign(ux)",
          at);
    return REJECT_AT(error, call->place,
                     "the argument of dx jumps at %s = %.6g, " NEEDS_CONSERVATION,
                     unknowns_describe(&scratch, &problem->scope.unknowns, variable), at);
  }
  return true;
}

static bool check_variables(const Problem *problem, const Call *call, Variables variables,
                            Error *error) {
  variables &= graph_reads(problem->scope.graph, call->argument);
  FOR_EACH_SLOT(variable, variables)
    for (size_t i = 0; i < COUNT(fixed_values); i++)
      TRY(check_slice(problem, call, (Variable)variable, fixed_values[i], error));
  return true;
}

bool flux_check_slope(const Problem *problem, const Call *call, Error *error) {
  return check_variables(problem, call, SLOPES, error);
}

bool flux_check_interfaces(const Problem *problem, const Call *call, Error *error) {
  return check_variables(problem, call, ONLY(VAR_X), error) &&
         check_variables(problem, call, ONLY(VAR_U) | slots_of_derivative(U) | PARAMETER_SLOTS,
                         error);
}
