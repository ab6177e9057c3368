#include "problem/posed.h"

#include "formula/derivative.h"
#include "formula/program.h"
#include "problem/callback.h"
#include "problem/conditions.h"
#include "problem/unknown_names.h"

#include <math.h>

static Key key_of(Side side) {
  return side == LEFT ? KEY_LEFT : KEY_RIGHT;
}

// Solves an equation B(u, ux, t) = 0 for ux, or if it has none for u. False if it is not linear in
// that.
static bool solve_condition(Graph *graph, Node B, EndKind *kind, Node *data) {
  const Variable unknown = graph_reads(graph, B) & ONLY(VAR_UX) ? VAR_UX : VAR_U;
  const Node slope = graph_derivative(graph, B, unknown);
  if (!graph_is_polynomial(graph, B, unknown, 1) || slope == NODE_ZERO)
    return false;
  const Node rest = graph_unary(graph, OP_NEGATE, graph_at(graph, B, unknown, 0));
  *data = graph_binary(graph, OP_DIVIDE, rest, graph_at(graph, slope, unknown, 0));
  *kind = unknown == VAR_UX ? END_SLOPE : END_VALUE;
  return true;
}

static bool refuse_two_conditions(const Problem *problem, Place place, Error *error) {
  if (problem->system.count > 1)
    return REJECT_AT(
        error, place,
        "each unknown takes one condition under its own name, as in '{%s: %sx = 0, %s: 1}'. "
        "In a steady problem, any further one goes under 'conditions'",
        problem->equations[0].name, problem->equations[0].name, problem->equations[1].name);
  return REJECT_AT(
      error, place,
      "two conditions at one end are not written together. In a steady problem, give the "
      "second under 'conditions', as in 'conditions: [ux(0) = 1]', and make the other end 'free'");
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

static bool refuse_condition(const Problem *problem, const Entry *entry, const Syntax *syntax,
                             Error *error) {
  const Place place = entry->source.place;
  if (syntax->kind == SYNTAX_AND || (syntax->kind == SYNTAX_COMPARISON && syntax->count > 2 &&
                                     syntax->first->next->join == JOIN_EQUAL))
    return refuse_two_conditions(problem, place, error);
  if (syntax->kind == SYNTAX_COMPARISON || syntax->kind == SYNTAX_OR)
    return REJECT_AT(error, place,
                     "an inequality at an end is not supported. A state constraint is a condition "
                     "on the slope: write 'ux = ...' with the slope at which the optimal drift "
                     "vanishes. For u >= g throughout, give an 'obstacle'");
  return REJECT_AT(error, place, "a condition on u and ux is an equation; write '%s = 0'",
                   entry->source.text);
}

// A solution cannot lie under the obstacle, so boundary data below it are raised to the obstacle.
static bool lift_onto_obstacle(const Problem *problem, Equation *own, Side side, Error *error) {
  enum { TIMES = 257 };
  Graph *graph = problem->scope.graph;
  const Node data = own->end_data[side],
             g = graph_at(graph, own->obstacle.node, VAR_X, problem_end(problem, side));
  if ((graph_reads(graph, data) | graph_reads(graph, g)) &
      STATE) // Then only a solution could tell.
    return true;
  double t[TIMES], given[TIMES], least[TIMES], size = 0, conflict = 0;
  for (size_t i = 0; i < TIMES; i++)
    t[i] =
        own->pde->t_start + (own->pde->t_end - own->pde->t_start) * ((double)i + M_SQRT1_2) / TIMES;
  const double *inputs[VAR_CONTROL] = {[VAR_T] = t};
  TRY(graph_evaluate(graph, data, inputs, TIMES, given, error) &&
      graph_evaluate(graph, g, inputs, TIMES, least, error));
  for (size_t i = 0; i < TIMES; i++) {
    size = fmax(size, fabs(given[i]));
    conflict = fmax(conflict, least[i] - given[i]);
  }
  own->under_obstacle[side] = conflict > 1e-12 * fmax(size, 1);
  if (own->under_obstacle[side])
    own->end_data[side] = graph_binary(graph, OP_MAX, data, g);
  return true;
}

static bool set_data(const Problem *problem, Equation *own, Side side, EndKind kind, Node data,
                     Error *error) {
  Graph *graph = problem->scope.graph;
  own->end_data[side] = graph_at(graph, data, VAR_X, problem_end(problem, side));
  TRY(!own->obstacle.syntax || kind != END_VALUE || lift_onto_obstacle(problem, own, side, error));
  own->pde->ends[side] = (End){kind, callback_create(graph, own->end_data[side])};
  return true;
}

bool ends_take_exact(Problem *problem, Equation *own, Side side, Error *error) {
  own->given[side] = GIVEN_BY_EXACT;
  return set_data(problem, own, side, END_VALUE, own->exact.node, error);
}

// Can the scheme take these data as they are? If not, a steady problem has them as a condition.
static bool suits_the_scheme(const Problem *problem, const Equation *own, Side side, EndKind kind,
                             Node data) {
  const Variables others = graph_reads(problem->scope.graph, data) & UNKNOWN_SLOTS;
  if (own->pde->marches &&
      (kind != END_VALUE || (side == RIGHT && own->pde->ends[LEFT].kind == END_VALUE)))
    return false;
  if (!problem->steady)
    return !(others & slots_of_derivative(UXX));
  return own->pde->marches ? !others
                           : !own->pde->is_ordinary &&
                                 !(others & ~(kind == END_SLOPE ? slots_of_derivative(U) : 0));
}

static bool refuse_data(const Problem *problem, const Equation *own, Side side, Place place,
                        Error *error) {
  if (own->pde->marches)
    return REJECT_AT(error, place,
                     "the equation for %s is of first order, so it takes one value, at one end",
                     own->name);
  const char *u = own->name;
  const Variables reads = graph_reads(problem->scope.graph, own->ends[side].node);
  if (problem->system.count > 1 && reads & UNKNOWN_SLOTS &&
      !(reads & slots_of_unknown(equation_index(problem, own))))
    return REJECT_AT(
        error, place,
        "in time, each unknown takes its own condition, so this one must have %s or %sx. "
        "(If you mean to clamp a beam, use a stiff spring: see the manual's page on systems.)",
        u, u);
  return REJECT_AT(
      error, place,
      "a boundary condition must be linear in %sx, or if it has no %sx in %s; write it "
      "as '%sx = ...' or '%s = ...'%s",
      u, u, u, u, u,
      problem_is_coupled(problem)
          ? ". In time, each unknown takes its own condition, without second derivatives"
          : "");
}

static bool read_condition(Problem *problem, Equation *own, Side side, const Entry *entry,
                           Error *error) {
  Graph *graph = problem->scope.graph;
  const Place place = entry->source.place;
  Formula *typed = &own->ends[side];
  if (entry->count > 1 || lists_equations(entry->source.text))
    return refuse_two_conditions(problem, place, error);
  TRY(entry_is_scalar(entry, error) &&
      scope_equation(&problem->scope, &entry->source,
                     (STATE & ~ONLY(VAR_UXX)) | problem_coordinates(problem),
                     key_names[key_of(side)], typed, error));
  if (problem->system.count > 1 && entry == problem->settings.of[key_of(side)] &&
      graph_reads(graph, typed->node) & UNKNOWN_SLOTS)
    return REJECT_AT(error, place, "say which unknown this is for, as in '%s: {%s: %s}'",
                     key_names[key_of(side)], own->name, entry->source.text);
  const bool is_equation = syntax_is_equation(typed->syntax);
  EndKind kind = END_VALUE;
  Node data = equation_view(problem, own, typed->node);
  if (!is_equation &&
      (graph_reads(graph, data) & DERIVATIVES ||
       (graph_reads(graph, data) & STATE && typed->syntax->kind >= SYNTAX_COMPARISON)))
    return refuse_condition(problem, entry, typed->syntax, error);
  const bool is_solved = !(graph_reads(graph, data) & ONLY(VAR_UXX)) &&
                         (!is_equation || solve_condition(graph, data, &kind, &data));
  if (is_solved && suits_the_scheme(problem, own, side, kind, data)) {
    own->given[side] = GIVEN_DATA;
    return set_data(problem, own, side, kind, data, error);
  }
  if (!problem->steady || !problem_is_coupled(problem))
    return refuse_data(problem, own, side, place, error);
  const Node value = graph_variable(
      graph, unknowns_variable(&problem->scope.unknowns, equation_index(problem, own), U));
  own->given[side] = GIVEN_CONDITION;
  return conditions_add_at_end(
      problem, is_equation ? typed->node : graph_binary(graph, OP_SUBTRACT, value, typed->node),
      side, place, error);
}

// Does any equation have this derivative of the unknown?
static bool is_differentiated(const Problem *problem, const Equation *own, Argument derivative) {
  FOR_EACH_EQUATION(any, problem)
    if (graph_reads(problem->scope.graph, any->F.node) &
        ONLY(slot_of_unknown(equation_index(problem, own), derivative)))
      return true;
  return false;
}

// In a steady system the open ends are filled once all conditions are known.
static bool complete_end(Problem *problem, Equation *own, Side side, Error *error) {
  const End *ends = own->pde->ends;
  if (own->given[side] != GIVEN_NOTHING || (problem->steady && problem_is_coupled(problem)))
    return true;
  const bool needs_one =
      !problem_is_coupled(problem) ||
      (own->pde->marches ? ends[LEFT].kind == END_FREE && ends[RIGHT].kind == END_FREE
                         : is_differentiated(problem, own, UXX));
  if (problem->has_exact &&
      (needs_one || (!own->pde->is_ordinary && is_differentiated(problem, own, UX))))
    return ends_take_exact(problem, own, side, error);
  const Entry *all = problem->settings.of[key_of(side)];
  return !needs_one || REJECT_AT(error, all ? all->key_place : problem->settings.place,
                                 "'%s' is missing%s%s; add a value of %s, an equation such as '%sx "
                                 "= 0', 'free' or 'periodic'",
                                 key_names[key_of(side)], own->pde->name ? " for " : "",
                                 own->pde->name ? own->name : "", own->name, own->name);
}

// If the user has defined the name 'periodic', the word means that definition instead.
static bool is_periodic(const Problem *problem, const Entry *entry) {
  return entry && string_is_any_case(entry->source.text, "periodic") &&
         !scope_find(&problem->scope, entry->source.text);
}

static bool read_ring(Problem *problem, const Entry *entries[][SIDES], const Entry *periodic,
                      Error *error) {
  for (size_t k = 0; k < problem->system.count; k++)
    for (Side side = LEFT; side < SIDES; side++) {
      if (!is_periodic(problem, entries[k][side]))
        return REJECT_AT(error, periodic->source.place,
                         "a ring joins both ends%s; write '%s: periodic'%s",
                         problem->system.count > 1 ? " of all unknowns" : "",
                         key_names[key_of(side)], problem->system.count > 1 ? "" : " too");
      problem->system.of[k].ends[side].kind = END_PERIODIC;
    }
  return true;
}

bool ends_read(Problem *problem, Error *error) {
  const Entry *entries[MAX_UNKNOWNS][SIDES] = {0}, *periodic = NULL;
  for (size_t k = 0; k < problem->system.count; k++)
    for (Side side = LEFT; side < SIDES; side++) {
      TRY(entry_for_name(problem, key_of(side), problem->equations[k].name, &entries[k][side],
                         error));
      periodic = !periodic && is_periodic(problem, entries[k][side]) ? entries[k][side] : periodic;
      problem->system.of[k].ends[side].kind = END_FREE;
    }
  if (periodic)
    return read_ring(problem, entries, periodic, error);
  FOR_EACH_EQUATION(own, problem) {
    for (Side side = LEFT; side < SIDES; side++) {
      const Entry *entry = entries[equation_index(problem, own)][side];
      own->given[side] = entry ? GIVEN_FREE : GIVEN_NOTHING;
      TRY(!entry || string_is_any_case(entry->source.text, "free") ||
          read_condition(problem, own, side, entry, error));
    }
    TRY(complete_end(problem, own, LEFT, error) && complete_end(problem, own, RIGHT, error));
  }
  return true;
}
