#include "problem/conditions.h"

#include "problem/callback.h"
#include "problem/open_ends.h"
#include "problem/unknown_names.h"

#include <math.h>

static bool add(Problem *problem, Condition condition, Error *error) {
  Arena *arena = problem->scope.graph->arena;
  return PUSH(arena, problem->conditions, problem->condition_count, condition) ||
         arena_ok(arena, error);
}

static bool read_number(Problem *problem, const Entry *entry, Formula *formula, double *value,
                        Error *error) {
  return entry_number(&problem->scope, entry, value, error) &&
         scope_formula(&problem->scope, &entry->source, 0, entry->key, formula, error);
}

static bool read_parameter(Problem *problem, size_t p, Error *error) {
  const char *name = problem->scope.unknowns.parameters.names[p];
  const Entry *guess = NULL, *exact = NULL, *all = problem->settings.of[KEY_EXACT];
  Parameter *parameter = &problem->parameters[p];
  double value = 0;
  TRY(entry_for_name(problem, KEY_PARAMETERS, name, &guess, error) &&
      read_number(problem, guess, &parameter->guess, &problem->system.first_guesses[p], error));
  TRY(!all || all->kind != ENTRY_MAP || entry_for_name(problem, KEY_EXACT, name, &exact, error));
  return !exact || read_number(problem, exact, &parameter->exact, &value, error);
}

static bool read_condition(Problem *problem, const Entry *entry, Error *error) {
  Condition condition = {.place = entry->source.place};
  TRY(scope_equation(&problem->scope, &entry->source, ~(Variables)0, key_names[KEY_CONDITIONS],
                     &condition.formula, error));
  if (!syntax_is_equation(condition.formula.syntax))
    return REJECT_AT(error, condition.place,
                     "a condition is one equation, such as 'u(0) = 1' or 'integral(u) = 0'");
  if (graph_reads(problem->scope.graph, condition.formula.node) &
      ~(PARAMETER_SLOTS | FUNCTIONAL_SLOTS))
    return REJECT_AT(error, condition.place,
                     "a condition cannot vary with x; take an unknown at a point, as in u(0), or "
                     "under an integral, as in integral(x*u)");
  return add(problem, condition, error);
}

bool conditions_read(Problem *problem, Error *error) {
  for (size_t p = 0; p < problem->system.named_parameters; p++)
    TRY(read_parameter(problem, p, error));
  const Entry *entry = settings_use(&problem->settings, KEY_CONDITIONS);
  List list = {0};
  TRY(!entry || (entry->kind == ENTRY_LIST && !entry->count) ||
      entry_list(problem->scope.graph->arena, entry, true, &list, error));
  FOR_EACH(item, list.items, list.count)
    TRY(read_condition(problem, item, error));
  return true;
}

bool conditions_add_at_end(Problem *problem, Node B, Side side, Place place, Error *error) {
  Graph *graph = problem->scope.graph;
  const double x = problem_end(problem, side);
  const Variables fields = graph_reads(graph, B) & UNKNOWN_SLOTS;
  FOR_EACH_SLOT(slot, fields) {
    Node value = NODE_ZERO;
    TRY(scope_functional(&problem->scope,
                         (FunctionalCall){graph_variable(graph, (Variable)slot), x, place}, &value,
                         error));
    B = graph_substitute(graph, B, (Variable)slot, value);
  }
  return add(problem, (Condition){{.node = graph_at(graph, B, VAR_X, x)}, place}, error);
}

// Is this a value or a slope at an end, which the data there give as a number?
static bool is_given(const Problem *problem, const FunctionalCall *call) {
  const Graph *graph = problem->scope.graph;
  if (call->x != problem->domain.lo && call->x != problem->domain.hi)
    return false;
  const size_t slot = slots_first(graph_reads(graph, call->integrand));
  const Equation *own = &problem->equations[slot_unknown(slot)];
  const Side side = call->x == problem->domain.lo ? LEFT : RIGHT;
  return slot_derivative(slot) <= UX && graph_is_constant(graph, own->end_data[side]) &&
         own->pde->ends[side].kind == (slot_derivative(slot) == U ? END_VALUE : END_SLOPE);
}

static bool check_condition(const Problem *problem, const Condition *condition, Error *error) {
  const Variables reads = graph_reads(problem->scope.graph, condition->formula.node);
  bool says_more = reads & PARAMETER_SLOTS;
  FOR_EACH_SLOT(slot, reads & FUNCTIONAL_SLOTS) {
    const FunctionalCall *call = &problem->scope.functionals[slot - FIRST_FUNCTIONAL_SLOT];
    says_more |=
        graph_reads(problem->scope.graph, call->integrand) & STATE && !is_given(problem, call);
  }
  for (const Condition *other = problem->conditions; other < condition; other++)
    says_more &= other->formula.node != condition->formula.node;
  return says_more ||
         REJECT_AT(
             error, condition->place,
             "this condition uses only values that 'left' and 'right' have given already, so it "
             "cannot determine "
             "anything; where the value at an end is given, use the slope, as in 'ux(0) = 1'");
}

static Variables all_that_is_read(const Problem *problem) {
  const Graph *graph = problem->scope.graph;
  Variables reads = 0;
  FOR_EACH_EQUATION(own, problem)
    reads |= graph_reads(graph, own->equation) | graph_reads(graph, own->obstacle.node) |
             graph_reads(graph, own->end_data[LEFT]) | graph_reads(graph, own->end_data[RIGHT]);
  FOR_EACH(condition, problem->conditions, problem->condition_count)
    reads |= graph_reads(graph, condition->formula.node);
  FOR_EACH(call, problem->scope.functionals, problem->scope.functional_count)
    reads |= graph_reads(graph, call->integrand);
  return reads;
}

bool conditions_complete(Problem *problem, Error *error) {
  Graph *graph = problem->scope.graph;
  PdeSystem *system = &problem->system;
  const Variables reads = all_that_is_read(problem);
  for (size_t p = 0; p < system->named_parameters; p++)
    if (!(reads & ONLY(FIRST_PARAMETER_SLOT + p)))
      return REJECT_AT(error, problem->settings.of[KEY_PARAMETERS]->items[p].key_place,
                       "nothing depends on the parameter '%s', so it cannot be found",
                       problem->scope.unknowns.parameters.names[p]);
  TRY(open_ends_fill(problem, error));
  FOR_EACH(pde, system->of, system->count) // A parameter may act only through the place of a jump.
    pde->blends_jumps = system->named_parameters;
  for (size_t c = 0; c < problem->condition_count; c++) {
    TRY(check_condition(problem, &problem->conditions[c], error));
    system->conditions[c] = callback_create(graph, problem->conditions[c].formula.node);
  }
  FOR_EACH(call, problem->scope.functionals, problem->scope.functional_count) {
    const double x = fmin(fmax(call->x, problem->domain.lo), problem->domain.hi);
    if (fabs(call->x - x) > 1e-12 * interval_width(problem->domain))
      return REJECT_AT(error, call->place, "x = %.12g is outside the domain [%.12g, %.12g]",
                       call->x, problem->domain.lo, problem->domain.hi);
    system->functionals[system->functional_count++] =
        (Functional){callback_create(graph, call->integrand), isnan(call->x) ? NAN : x};
  }
  return graph_ok(graph, problem->settings.place, error);
}
