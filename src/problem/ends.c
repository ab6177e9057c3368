#include "problem/posed.h"

#include "formula/derivative.h"
#include "formula/program.h"
#include "problem/callback.h"

#include <math.h>

// An equation B(u, ux, t) = 0 is solved for ux, or if it has none for u.
static bool solve_condition(Problem *problem, Side side, Place place, Error *error) {
  Graph *graph = problem->scope.graph;
  const Node B = problem->ends[side].node;
  const Variable unknown = graph_reads(graph, B) & ONLY(VAR_UX) ? VAR_UX : VAR_U;
  const Node slope = graph_derivative(graph, B, unknown);
  if (!graph_is_polynomial(graph, B, unknown, 1) || slope == NODE_ZERO)
    return REJECT_AT(error, place,
                     "a boundary condition must be linear in ux, or if it has no ux in u; write it "
                     "as 'ux = ...' or 'u = ...'");
  const Node rest = graph_unary(graph, OP_NEGATE, graph_at(graph, B, unknown, 0));
  problem->end_data[side] =
      graph_binary(graph, OP_DIVIDE, rest, graph_at(graph, slope, unknown, 0));
  problem->pde.ends[side].kind = unknown == VAR_UX ? END_SLOPE : END_VALUE;
  return true;
}

static bool refuse_two_conditions(Place place, Error *error) {
  return REJECT_AT(error, place,
                   "two conditions at one end are not supported: each end takes one, or is 'free'. "
                   "A second-order equation with both at one end is an initial-value problem, "
                   "which needs an ODE solver");
}

// Is there an equals sign on both sides of a comma or a semicolon that is in no brackets?
static bool lists_equations(const char *text) {
  long depth = 0;
  bool after_equation = false;
  for (const char *c = text; *c; c++) {
    depth += (*c == '(') - (*c == ')');
    if (depth == 0 && after_equation && strchr(",;&", *c) && strchr(c, '='))
      return true;
    after_equation |= *c == '=';
  }
  return false;
}

static bool refuse_condition(const Entry *entry, const Syntax *syntax, Error *error) {
  const Place place = entry->source.place;
  if (syntax->kind == SYNTAX_AND || (syntax->kind == SYNTAX_COMPARISON && syntax->count > 2 &&
                                     syntax->first->next->join == JOIN_EQUAL))
    return refuse_two_conditions(place, error);
  if (syntax->kind == SYNTAX_COMPARISON || syntax->kind == SYNTAX_OR)
    return REJECT_AT(error, place,
                     "an inequality at an end is not supported. A state constraint is a condition "
                     "on the slope: write 'ux = ...' with the slope at which the optimal drift "
                     "vanishes. For u >= g throughout, give an 'obstacle'");
  return REJECT_AT(error, place, "a condition on u and ux is an equation; write '%s = 0'",
                   entry->source.text);
}

static bool read_condition(Problem *problem, Side side, const Entry *entry, Error *error) {
  const Variables unknowns = ONLY(VAR_U) | ONLY(VAR_UX);
  Formula *typed = &problem->ends[side];
  if (entry->count > 1 || lists_equations(entry->source.text))
    return refuse_two_conditions(entry->source.place, error);
  TRY(entry_is_scalar(entry, error) &&
      scope_equation(&problem->scope, &entry->source, unknowns | problem_coordinates(problem),
                     key_names[side == LEFT ? KEY_LEFT : KEY_RIGHT], typed, error));
  problem->end_data[side] = typed->node;
  if (syntax_is_equation(typed->syntax))
    return solve_condition(problem, side, entry->source.place, error);
  return !(graph_reads(problem->scope.graph, typed->node) & unknowns) ||
         refuse_condition(entry, typed->syntax, error);
}

// A solution cannot lie under the obstacle, so boundary data below it are raised to the obstacle.
static bool lift_onto_obstacle(Problem *problem, Side side, double x, Error *error) {
  enum { TIMES = 257 };
  Graph *graph = problem->scope.graph;
  const Node data = problem->end_data[side], g = graph_at(graph, problem->obstacle.node, VAR_X, x);
  double t[TIMES], given[TIMES], least[TIMES], size = 0, conflict = 0;
  for (size_t i = 0; i < TIMES; i++)
    t[i] = problem->pde.t_start +
           (problem->pde.t_end - problem->pde.t_start) * ((double)i + M_SQRT1_2) / TIMES;
  const double *inputs[VAR_CONTROL] = {[VAR_T] = t};
  TRY(graph_evaluate(graph, data, inputs, TIMES, given, error) &&
      graph_evaluate(graph, g, inputs, TIMES, least, error));
  for (size_t i = 0; i < TIMES; i++) {
    size = fmax(size, fabs(given[i]));
    conflict = fmax(conflict, least[i] - given[i]);
  }
  problem->under_obstacle[side] = conflict > 1e-12 * fmax(size, 1);
  if (problem->under_obstacle[side])
    problem->end_data[side] = graph_binary(graph, OP_MAX, data, g);
  return true;
}

static bool read_end(Problem *problem, Side side, Error *error) {
  const Key key = side == LEFT ? KEY_LEFT : KEY_RIGHT;
  const Entry *entry = settings_use(&problem->settings, key);
  Graph *graph = problem->scope.graph;
  End *end = &problem->pde.ends[side];
  if (!entry && !problem->exact.syntax)
    return REJECT_AT(
        error, problem->settings.place,
        "'%s' is missing; add a value of u, an equation such as 'ux = 0', 'free' or 'periodic'",
        key_names[key]);
  problem->end_data[side] = problem->exact.node;
  if (entry && string_is_any_case(entry->source.text, "free")) {
    end->kind = END_FREE;
    return true;
  }
  TRY(!entry || read_condition(problem, side, entry, error));
  const double x = side == LEFT ? problem->domain.lo : problem->domain.hi;
  problem->end_data[side] = graph_at(graph, problem->end_data[side], VAR_X, x);
  if (problem->obstacle.syntax && end->kind == END_VALUE)
    TRY(lift_onto_obstacle(problem, side, x, error));
  end->data = callback_create(graph, problem->end_data[side]);
  return true;
}

// If the user has defined the name 'periodic', the word means that definition instead.
static bool is_periodic(const Problem *problem, Key key) {
  const Entry *entry = problem->settings.of[key];
  return entry && string_is_any_case(entry->source.text, "periodic") &&
         !scope_find(&problem->scope, entry->source.text);
}

bool ends_read(Problem *problem, Error *error) {
  const bool left = is_periodic(problem, KEY_LEFT), right = is_periodic(problem, KEY_RIGHT);
  if (!left && !right)
    return read_end(problem, LEFT, error) && read_end(problem, RIGHT, error);
  settings_use(&problem->settings, KEY_LEFT);
  settings_use(&problem->settings, KEY_RIGHT);
  problem->pde.ends[LEFT].kind = problem->pde.ends[RIGHT].kind = END_PERIODIC;
  return left == right ||
         REJECT_AT(error, problem->settings.of[left ? KEY_LEFT : KEY_RIGHT]->source.place,
                   "a ring joins both ends; write '%s: periodic' too", left ? "right" : "left");
}
