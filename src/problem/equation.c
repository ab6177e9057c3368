#include "problem/posed.h"

#include "formula/derivative.h"
#include "formula/program.h"

#include <math.h>

Jet jet_of(Graph *graph, Node u) {
  const Node ux = graph_derivative(graph, u, VAR_X), uxx = graph_derivative(graph, ux, VAR_X);
  return (Jet){u, ux, uxx, graph_derivative(graph, u, VAR_T)};
}

Node problem_at_exact(const Problem *problem, Node node) {
  Graph *graph = problem->scope.graph;
  for (size_t k = 0; k < problem->system.count; k++) {
    const Jet exact = jet_of(graph, problem->equations[k].exact.node);
    const Node fields[] = {exact.u, exact.ux, exact.uxx};
    for (size_t n = COUNT(fields); n-- > 0;)
      node = graph_substitute(graph, node, unknowns_variable(&problem->scope.unknowns, k, n),
                              fields[n]);
  }
  for (size_t p = 0; p < problem->system.named_parameters; p++)
    node = graph_substitute(graph, node, (Variable)(FIRST_PARAMETER_SLOT + p),
                            problem->parameters[p].exact.node);
  return node;
}

Node equation_source(const Problem *problem, const Equation *own) {
  Graph *graph = problem->scope.graph;
  const Node F = problem_at_exact(problem, own->F.node);
  return own->pde->is_algebraic ? F
                                : graph_binary(graph, OP_ADD, F, jet_of(graph, own->exact.node).ut);
}

// F = 0 and -F = 0 are one equation, and many write uxx + f. If dF/duxx is positive on a wide
// sample of states and negative on none, the scheme's signs are those for -F. If it takes both
// signs, or F has no uxx and is curved in ux, then F and -F can select different solutions.
// An algebraic equation has no sign of its own either. Without a derivative, it is to increase with
// u.
bool equation_orient(const Problem *problem, Equation *own, Error *error) {
  enum { SAMPLES = 256 };
  const Pde *pde = own->pde;
  if ((!problem->steady && !pde->is_algebraic) || own->obstacle.syntax || problem->Fhat.syntax ||
      (!isnan(pde->alpha) && !problem_is_coupled(problem)))
    return true;
  SCRATCH scratch = {0};
  Graph *graph = problem->scope.graph;
  const bool by_value = pde->is_ordinary && own->order == 0;
  const Node rate = graph_derivative(graph, own->equation, by_value ? VAR_U : VAR_UXX);
  const double *inputs[VARIABLES] = {0};
  FOR_EACH_SLOT(v, graph_reads(graph, rate)) {
    double *state = NEW(&scratch, double, SAMPLES);
    TRY(arena_ok(&scratch, error));
    for (size_t i = 0; i < SAMPLES; i++) {
      const double s = fmod((double)(i + 1) * sqrt(1.5 + (double)v), 1);
      state[i] = v == VAR_X   ? problem->domain.lo + s * interval_width(problem->domain)
                 : v == VAR_T ? pde->t_start + s * (pde->t_end - pde->t_start)
                 : ONLY(v) & PARAMETER_SLOTS
                     ? problem->system.first_guesses[v - FIRST_PARAMETER_SLOT]
                     : sinh(20 * (s - 0.5)) / 10;
    }
    inputs[v] = state;
  }
  double slope[SAMPLES];
  TRY(graph_evaluate(graph, rate, inputs, SAMPLES, slope, error));
  bool increases = false, falls = false;
  for (size_t i = 0; i < SAMPLES; i++) {
    increases |= (by_value ? -1 : 1) * pde_direction(pde) * slope[i] > 0;
    falls |= (by_value ? -1 : 1) * pde_direction(pde) * slope[i] < 0;
  }
  const Node flow = graph_derivative(graph, own->equation, VAR_UX);
  own->sign_may_select = !problem_is_coupled(problem) && increases == falls &&
                         (increases || (graph_reads(graph, flow) & DERIVATIVES));
  own->negated = increases && !falls;
  if (own->negated)
    own->numerical_operator = own->equation = graph_unary(graph, OP_NEGATE, own->equation);
  return true;
}

// Does anything involve the unknown's value, and not only its derivatives?
static bool value_is_read(const Problem *problem, const Equation *own) {
  const Graph *graph = problem->scope.graph;
  const Variables value = ONLY(slot_of_unknown(equation_index(problem, own), U));
  Variables reads = 0;
  FOR_EACH_EQUATION(any, problem) {
    const Variables itself = any == own ? ONLY(VAR_U) : 0;
    reads |= (graph_reads(graph, any->equation) | graph_reads(graph, any->obstacle.node)) &
             (value | itself);
    for (Side side = LEFT; side < SIDES; side++)
      reads |= any->pde->ends[side].kind == END_VALUE && any == own &&
                       (own->given[side] == GIVEN_DATA || own->given[side] == GIVEN_BY_EXACT)
                   ? value
               : any->pde->ends[side].data
                   ? graph_reads(graph, any->end_data[side]) & (value | itself)
                   : 0;
  }
  FOR_EACH(call, problem->scope.functionals, problem->scope.functional_count)
    reads |= graph_reads(graph, call->integrand) & value;
  return reads || own->obstacle.syntax;
}

bool equation_check_determined(const Problem *problem, const Equation *own, Error *error) {
  if (!problem->steady && !own->pde->is_algebraic)
    return true;
  if (!(graph_reads(problem->scope.graph, own->equation) & DERIVATIVES))
    return REJECT_AT(error, own->place, "'F' depends on none of %s, %sx and %sxx", own->name,
                     own->name, own->name);
  if (value_is_read(problem, own))
    return true;
  error_set(
      error, STATUS_INPUT, own->place,
      "neither F nor the data involve %s itself, so any constant could be added to a solution; ",
      own->name);
  if (!pde_is_periodic(own->pde))
    error_append(error, "give the value of %s at one end", own->name);
  else
    error_append(error, "on a ring, add a small multiple of %s to F, which picks one solution",
                 own->name);
  if (problem->steady)
    error_append(
        error, ". Or add a constant under 'parameters' to F, with 'conditions: [integral(%s) = 0]'",
        own->name);
  return false;
}
