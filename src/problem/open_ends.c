#include "problem/open_ends.h"

#include "formula/derivative.h"
#include "problem/callback.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
  Problem *problem;
  long spare;   // conditions; negative if there are too few
  Text lacking; // the ends that could take those
} Count;

// A formula of an equation at x, for the first guesses. An unknown without one is taken as 0.
static double at_first_guess(const Problem *problem, const Equation *own, Node node, double x) {
  Graph *graph = problem->scope.graph;
  const Variables reads = graph_reads(graph, node) & STATE;
  FOR_EACH_SLOT(slot, reads) {
    const bool is_own = slot <= VAR_UXX;
    const Node guess =
        ONLY(slot) & PARAMETER_SLOTS
            ? graph_constant(graph, problem->system.first_guesses[slot - FIRST_PARAMETER_SLOT])
        : (is_own ? slot : slot_derivative(slot)) > U
            ? NODE_ZERO
            : (is_own ? own : &problem->equations[slot_unknown(slot)])->start_data;
    node = graph_substitute(graph, node, (Variable)slot, guess);
  }
  node = graph_at(graph, node, VAR_X, x);
  return graph->vertices[node].value;
}

// An equation is best marched in the direction in which its own term makes it decay. Without one it
// goes from the right, so that a pair such as ux = v, vx = u alternates as the fluxes of LDG do.
static Side side_to_march_from(const Problem *problem, const Equation *own) {
  Graph *graph = problem->scope.graph;
  const double x = problem->domain.lo + M_SQRT1_2 * interval_width(problem->domain);
  const Node by_u = graph_derivative(graph, own->equation, VAR_U),
             by_ux = graph_derivative(graph, own->equation, VAR_UX);
  const double decay = at_first_guess(problem, own, by_u, x);
  return decay * at_first_guess(problem, own, by_ux, x) > 0 ? LEFT : RIGHT;
}

static bool add_parameter(Problem *problem, Equation *own, Side side, Error *error) {
  Graph *graph = problem->scope.graph;
  PdeSystem *system = &problem->system;
  if (system->parameter_count == MAX_PARAMETERS)
    return REJECT_AT(error, own->place,
                     "the parameters, and the end values that the conditions leave open, are more "
                     "than the limit of %d",
                     MAX_PARAMETERS);
  const double guess = at_first_guess(problem, own, own->start_data, problem_end(problem, side));
  system->first_guesses[system->parameter_count] = isfinite(guess) ? guess : 0;
  own->end_data[side] =
      graph_variable(graph, (Variable)(FIRST_PARAMETER_SLOT + system->parameter_count++));
  own->pde->ends[side] = (End){END_VALUE, callback_create(graph, own->end_data[side])};
  return true;
}

static bool fill(Count *count, Equation *own, Side side, Error *error) {
  Problem *problem = count->problem;
  if (count->spare <= 0 && problem->has_exact && own->given[side] == GIVEN_NOTHING)
    return ends_take_exact(problem, own, side, error);
  if (own->given[side] != GIVEN_CONDITION)
    text_printf(&count->lacking, "%s%s at %s end", count->lacking.length ? ", " : "", own->name,
                own->pde->marches ? "either"
                : side == LEFT    ? "the left"
                                  : "the right");
  return --count->spare < 0 || add_parameter(problem, own, side, error);
}

// Does the scheme lack a value at this end, of which the settings say this?
static bool is_open(const Problem *problem, const Equation *own, Side side, Given given) {
  const End *ends = own->pde->ends;
  if (own->pde->marches)
    return given == GIVEN_NOTHING && ends[LEFT].kind == END_FREE && ends[RIGHT].kind == END_FREE &&
           side == side_to_march_from(problem, own);
  return !own->pde->is_ordinary && ends[side].kind == END_FREE && own->given[side] == given &&
         (own->order == 2 || given == GIVEN_CONDITION ||
          (given == GIVEN_NOTHING && problem->has_exact));
}

static bool reject_count(const Count *count, Error *error) {
  const Problem *problem = count->problem;
  const Entry *conditions = problem->settings.of[KEY_CONDITIONS],
              *parameters = problem->settings.of[KEY_PARAMETERS];
  const long excess = labs(count->spare);
  const Place place = conditions   ? conditions->key_place
                      : parameters ? parameters->key_place
                                   : problem->settings.of[KEY_F]->key_place;
  error_set(error, STATUS_INPUT, place,
            "there %s %ld condition%s too %s: ", excess == 1 ? "is" : "are", excess,
            excess == 1 ? "" : "s", count->spare < 0 ? "few" : "many");
  FOR_EACH_EQUATION(own, problem)
    error_append(error, "%s%s needs %zu", own == problem->equations ? "" : ", ", own->name,
                 pde_is_periodic(own->pde) ? 0 : own->order);
  const Names *names = &problem->scope.unknowns.parameters;
  FOR_EACH(name, names->names, names->count)
    error_append(error, ", %s needs 1", *name);
  if (count->spare > 0)
    error_append(error, ". Remove %s, or add an unknown constant under 'parameters'",
                 excess == 1 ? "one" : "some");
  else if (count->lacking.length)
    error_append(error, ". Nothing is given for %s", text_string(&count->lacking));
  else
    error_append(
        error,
        ". Add %s under 'conditions', as in 'conditions: [integral(%s) = 1]'; a constant whose "
        "value is known goes under 'define'",
        excess == 1 ? "one" : "them", problem->equations->name);
  return false;
}

// A 'free' end of a second-order equation needs nothing where the diffusion vanishes. So it is
// given a parameter only if a condition is left over.
bool open_ends_fill(Problem *problem, Error *error) {
  static const Given in_turn[] = {GIVEN_CONDITION, GIVEN_NOTHING, GIVEN_FREE};
  Count count = {problem,
                 (long)problem->condition_count - (long)problem->system.parameter_count,
                 {.arena = problem->scope.graph->arena}};
  FOR_EACH(given, in_turn, COUNT(in_turn))
    FOR_EACH_EQUATION(own, problem)
      for (Side side = LEFT; side < SIDES; side++)
        if (is_open(problem, own, side, *given) && (*given != GIVEN_FREE || count.spare > 0))
          TRY(fill(&count, own, side, error));
  return count.spare == 0 || reject_count(&count, error);
}
