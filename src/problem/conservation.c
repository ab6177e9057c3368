// 1. Put the variable DIV in the place of one call of dx. F has to be linear in it.
// 2. Merge every further call whose factor in F is a constant multiple of the first one's.
// 3. If the flux is a(x, t) k(u) ux + f(u, x, t), give it Kirchhoff's potential.
#include "problem/conservation.h"

#include "base/text.h"
#include "formula/derivative.h"
#include "problem/callback.h"
#include "problem/flux.h"
#include "problem/kirchhoff.h"

#include <math.h>

typedef struct {
  Problem *problem;
  const Equation *own;
  Graph *graph;
  Node outer;  // F, with 0 in the place of each call that has been taken
  Node factor; // of dx(flux) in F
  Node flux;
} Splitting;

// The value at an arbitrary state, of which there are several, and at an arbitrary x and t.
static double sample(const Splitting *s, Node node, size_t n) {
  const Pde *pde = s->own->pde;
  const double share = fmod((double)(n + 1) * (M_SQRT2 - 1), 1);
  node = graph_at(s->graph, node, VAR_X,
                  s->problem->domain.lo + share * interval_width(s->problem->domain));
  node = graph_at(s->graph, node, VAR_T, pde->t_start + share * (pde->t_end - pde->t_start));
  const Variables state = graph_reads(s->graph, node) & STATE;
  FOR_EACH_SLOT(v, state)
    node = graph_at(s->graph, node, (Variable)v, share + (double)(n * v));
  return graph_is_constant(s->graph, node) ? s->graph->vertices[node].value : NAN;
}

// a/b if that is a constant, and otherwise NaN.
static double constant_ratio(const Splitting *s, Node a, Node b) {
  enum { SAMPLES = 12 };
  const double ratio = sample(s, a, 0) / sample(s, b, 0);
  for (size_t n = 1; n < SAMPLES && a != b; n++)
    if (!(fabs(sample(s, a, n) / sample(s, b, n) - ratio) <= 1e-14 * fabs(ratio)))
      return NAN;
  return ratio;
}

// Puts DIV in the place of a call. A minus sign before dx may have cancelled one inside it.
static Node with_call_marked(Graph *graph, Node F, const Call *call) {
  const Vertex value = graph->vertices[call->value];
  return graph_replace(graph, F, value.operation == OP_NEGATE ? value.operands[0] : call->value,
                       graph_variable(graph, VAR_DIV));
}

static bool reads_an_unknown(const Graph *graph, const Call *call) {
  return graph_reads(graph, call->value) & (DERIVATIVES | UNKNOWN_SLOTS);
}

// Returns whether the call became a part of the flux.
static bool take_call(Splitting *s, const Call *call) {
  Graph *graph = s->graph;
  const Vertex argument = graph->vertices[call->argument];
  if (!reads_an_unknown(graph, call) || (argument.operation == OP_VARIABLE &&
                                         argument.reads & (ONLY(VAR_U) | slots_of_derivative(U))))
    return false;
  const bool negated = graph->vertices[call->value].operation == OP_NEGATE;
  const Node marked = with_call_marked(graph, s->outer, call);
  const Node factor = graph_derivative(graph, marked, VAR_DIV);
  if (factor == NODE_ZERO || graph_reads(graph, factor) & (ONLY(VAR_DIV) | ONLY(VAR_UXX)))
    return false;
  if (!s->factor) // A constant goes into the flux, and so does a sign.
    s->factor = graph_is_constant(graph, factor) ? NODE_ONE
                : sample(s, factor, 0) < 0       ? graph_unary(graph, OP_NEGATE, factor)
                                                 : factor;
  const double ratio = constant_ratio(s, factor, s->factor);
  if (!isfinite(ratio))
    return false;
  s->outer = graph_substitute(graph, marked, VAR_DIV, NODE_ZERO);
  s->flux =
      graph_binary(graph, OP_ADD, s->flux,
                   graph_binary(graph, OP_MULTIPLY, graph_constant(graph, negated ? -ratio : ratio),
                                call->argument));
  return true;
}

// Sorts the factors of a product into those of u alone and those without u. False if one is
// neither.
static bool separate(Graph *graph, Node node, Operation joins, Node *of_u, Node *others) {
  const Vertex vertex = graph->vertices[node];
  if (vertex.reads == ONLY(VAR_U) || !(vertex.reads & DERIVATIVES)) {
    Node *product = vertex.reads == ONLY(VAR_U) ? of_u : others;
    *product = graph_binary(graph, joins, *product, node);
    return true;
  }
  if (vertex.operation == OP_NEGATE) {
    *others = graph_unary(graph, OP_NEGATE, *others);
    return separate(graph, vertex.operands[0], joins, of_u, others);
  }
  const Operation second = vertex.operation != OP_DIVIDE ? joins
                           : joins == OP_DIVIDE          ? OP_MULTIPLY
                                                         : OP_DIVIDE;
  return (vertex.operation == OP_MULTIPLY || vertex.operation == OP_CHAIN ||
          vertex.operation == OP_DIVIDE) &&
         separate(graph, vertex.operands[0], joins, of_u, others) &&
         separate(graph, vertex.operands[1], second, of_u, others);
}

// The largest of a few values of the data.
static double typical_value(const Splitting *s) {
  enum { SAMPLES = 8 };

  double typical = 0;
  for (size_t n = 0; n < SAMPLES + SIDES; n++) {
    const bool at_end = n < SIDES;
    const double value = !at_end ? sample(s, s->own->start_data, n)
                         : s->own->pde->ends[n].kind == END_VALUE
                             ? sample(s, s->own->end_data[n], n)
                             : 0;
    typical = fabs(value) > fabs(typical) && isfinite(value) ? value : typical;
  }
  return typical;
}

// k gets the sign that makes the equation parabolic where k is positive.
static bool find_potential(const Splitting *s, ConservationForm *form, Error *error) {
  Graph *graph = s->graph;
  Node k = NODE_ONE, a = NODE_ONE;
  if (graph_reads(graph, s->flux) & (UNKNOWN_SLOTS | PARAMETER_SLOTS) ||
      !separate(graph, graph_derivative(graph, s->flux, VAR_UX), OP_MULTIPLY, &k, &a) ||
      k == NODE_ONE || !graph_is_polynomial(graph, s->flux, VAR_UX, 1))
    return true;
  const double typical = typical_value(s);
  if (pde_direction(s->own->pde) * sample(s, a, 0) > 0) {
    k = graph_unary(graph, OP_NEGATE, k);
    a = graph_unary(graph, OP_NEGATE, a);
  }
  const Node diffusive = graph_binary(graph, OP_MULTIPLY, a, graph_variable(graph, VAR_UX));
  form->flux_of_potential = callback_create(
      graph, graph_binary(graph, OP_ADD, diffusive, graph_at(graph, s->flux, VAR_UX, 0)));
  const PointFunction *conductivity = callback_create(graph, k);
  return graph_ok(graph, (Place){0}, error) &&
         (form->potential = kirchhoff_potential(graph->arena, conductivity, typical, error));
}

bool conservation_form_find(Problem *problem, Equation *own, Error *error) {
  Graph *graph = problem->scope.graph;
  Pde *pde = own->pde;
  Splitting s = {problem, own, graph, own->equation, NODE_ZERO, NODE_ZERO};
  // The envelope of an F that is curved in uxx needs all of F. A call is noted after those inside
  // it.
  const bool possible = !problem->Fhat.syntax && !pde->F->curved[UXX] && !pde->is_ordinary;
  for (size_t i = problem->scope.call_count; i-- > 0;) {
    const Call call = problem->scope.calls[i],
               seen = {equation_view(problem, own, call.argument),
                       equation_view(problem, own, call.value), NULL, call.place};
    const bool is_of_another = problem->system.count > 1 && reads_an_unknown(graph, &seen) &&
                               with_call_marked(graph, own->equation, &seen) == own->equation;
    if (call.table || is_of_another)
      continue;
    const bool taken = possible && take_call(&s, &seen);
    TRY(flux_check_slope(problem, &call, error));
    if (flux_check_interfaces(problem, &call, error))
      continue;
    if (!taken)
      return false;
    problem->flux_jumps = string_format(graph->arena, "%s", error->message);
  }
  if (!s.flux)
    return true;
  own->flux = s.flux;
  ConservationForm *form = &pde->conservative;
  form->outer = callback_create(graph, graph_binary(graph, OP_ADD, s.outer,
                                                    graph_binary(graph, OP_MULTIPLY, s.factor,
                                                                 graph_variable(graph, VAR_DIV))));
  form->flux = callback_create(graph, s.flux);
  // The chain rule turns dx(ux + (u > 0)) into uxx, which looks linear.
  if (problem->flux_jumps && form->flux && form->flux->kinked)
    pde->F = pde->plain_F = callback_create_kinked(graph, own->equation);
  return find_potential(&s, form, error);
}
