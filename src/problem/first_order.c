#include "problem/first_order.h"

#include "formula/derivative.h"
#include "problem/callback.h"
#include "problem/flux.h"

// A characteristic does not feel a jump of a flux or of a Hamiltonian, although that changes u. It
// can also leap over a band in u that moves.
static FirstOrderKind kind_of(const Problem *problem) {
  const PointFunction *F = problem->pde->plain_F;
  Error jump;
  if (problem->steady || problem_is_coupled(problem) || problem->equations->obstacle.syntax ||
      problem->flux_jumps || F->hides_as_it_moves || F->reads[UXX] || !F->reads[UX])
    return NO_CHARACTERISTICS;
  if (graph_is_polynomial(problem->scope.graph, problem->equations->equation, VAR_UX, 1))
    return QUASILINEAR;
  const Call whole = {.argument = problem->equations->equation};
  return flux_check_slope(problem, &whole, &jump) && flux_check_interfaces(problem, &whole, &jump)
             ? HAMILTON_JACOBI
             : NO_CHARACTERISTICS;
}

static const PointFunction *derivative_of(Graph *graph, Node node, Variable variable) {
  return callback_create(graph, graph_derivative(graph, node, variable));
}

bool first_order_form_find(Problem *problem, Error *error) {
  Graph *graph = problem->scope.graph;
  FirstOrderForm *form = &problem->pde->first_order;
  form->kind = kind_of(problem);
  if (form->kind == HAMILTON_JACOBI) {
    form->F_x = derivative_of(graph, problem->equations->equation, VAR_X);
    form->start_slope = derivative_of(graph, problem->equations->start_data, VAR_X);
    for (Side side = LEFT; side < SIDES; side++)
      form->end_rates[side] = derivative_of(graph, problem->equations->end_data[side], VAR_T);
  }
  return graph_ok(graph, (Place){0}, error);
}
