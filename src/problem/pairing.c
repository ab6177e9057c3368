#include "problem/pairing.h"

#include "formula/derivative.h"
#include "formula/program.h"

#include <math.h>

// A derivative outweighs all the points that equations get for staying where they are typed.
enum { ABSENT = -1000, POINTS_PER_ORDER = MAX_UNKNOWNS + 1, SETS = 1 << MAX_UNKNOWNS };

// The highest derivative of an unknown in a typed equation; ABSENT if it has none, nor the value.
static int order_in(const Problem *problem, const Equation *typed, size_t unknown) {
  const Variables reads = graph_reads(problem->scope.graph, typed->F.node);
  int order = ABSENT;
  for (int n = 0; n < SLOTS_PER_UNKNOWN; n++)
    order =
        reads & ONLY(unknowns_variable(&problem->scope.unknowns, unknown, (size_t)n)) ? n : order;
  return order;
}

static bool stays(const Problem *problem, const Equation *own) {
  return problem->system.count == 1 || own->obstacle.syntax ||
         (!problem->steady && !own->pde->is_algebraic);
}

static int points_for(const Problem *problem, size_t typed, size_t unknown) {
  if (stays(problem, &problem->equations[typed]) || stays(problem, &problem->equations[unknown]))
    return typed == unknown ? 0 : ABSENT;
  const int order = order_in(problem, &problem->equations[typed], unknown);
  return order == ABSENT ? ABSENT : POINTS_PER_ORDER * order + (typed == unknown);
}

// best[set] has the most points that the first equations can get with that set of unknowns. Returns
// an unknown that is left without an equation that has it, or the count if there is none.
static size_t pair(const Problem *problem, size_t typed_under[]) {
  const size_t count = problem->system.count, all = ((size_t)1 << count) - 1;
  int best[SETS] = {0};
  size_t last[SETS] = {0}, unpaired = count;
  for (size_t set = 1; set <= all; set++) {
    best[set] = ABSENT * (MAX_UNKNOWNS + 1);
    for (size_t k = 0; k < count; k++) {
      if (!(set >> k & 1))
        continue;
      const int points =
          best[set ^ (size_t)1 << k] + points_for(problem, (size_t)__builtin_popcountl(set) - 1, k);
      last[set] = points > best[set] ? k : last[set];
      best[set] = points > best[set] ? points : best[set];
    }
  }
  for (size_t set = all, typed = count; typed-- > 0; set ^= (size_t)1 << last[set]) {
    typed_under[last[set]] = typed;
    unpaired = points_for(problem, typed, last[set]) == ABSENT ? last[set] : unpaired;
  }
  return unpaired;
}

// Is the equation linear in ux, with a factor that does not vanish? A factor that depends on the
// solution is taken not to.
static bool is_ordinary_of_first_order(const Problem *problem, const Equation *own, bool *answer,
                                       Error *error) {
  enum { SAMPLES = 257 };
  Graph *graph = problem->scope.graph;
  const Node factor = graph_derivative(graph, own->equation, VAR_UX);
  *answer = graph_is_polynomial(graph, own->equation, VAR_UX, 1);
  if (!*answer || graph_reads(graph, factor) & ~ONLY(VAR_X))
    return true;
  double x[SAMPLES], values[SAMPLES], largest = 0;
  for (size_t i = 0; i < SAMPLES; i++)
    x[i] = problem->domain.lo + interval_width(problem->domain) * (double)i / (SAMPLES - 1);
  TRY(graph_evaluate(graph, factor, (const double *[VAR_CONTROL]){[VAR_X] = x}, SAMPLES, values,
                     error));
  for (size_t i = 0; i < SAMPLES; i++)
    largest = isfinite(values[i]) ? fmax(largest, fabs(values[i])) : largest;
  for (size_t i = 0; i < SAMPLES; i++) // sin(pi) is 0 but for round-off.
    *answer &= values[i] * values[0] > 0 && fabs(values[i]) > 1e-14 * largest;
  return true;
}

// Does nothing diffuse, while the factor of some slope depends on an unknown's value?
static bool may_shock(const Problem *problem, const Equation *own) {
  Graph *graph = problem->scope.graph;
  const Variables reads = graph_reads(graph, own->equation);
  if (problem->steady || own->pde->is_algebraic ||
      reads & (ONLY(VAR_UXX) | slots_of_derivative(UXX)))
    return false;
  FOR_EACH_SLOT(slope, reads & (ONLY(VAR_UX) | slots_of_derivative(UX)))
    if (graph_reads(graph, graph_derivative(graph, own->equation, (Variable)slope)) &
        (ONLY(VAR_U) | slots_of_derivative(U)))
      return true;
  return false;
}

static bool classify(const Problem *problem, Equation *own, Error *error) {
  Pde *pde = own->pde;
  const bool is_at_rest = (problem->steady || pde->is_algebraic) && !own->obstacle.syntax;
  TRY(!is_at_rest || own->order != 1 ||
      is_ordinary_of_first_order(problem, own, &pde->marches, error));
  pde->is_ordinary = is_at_rest && (own->order == 0 || pde->marches);
  pde->may_shock = may_shock(problem, own);
  return true;
}

bool pairing_find(Problem *problem, Error *error) {
  Graph *graph = problem->scope.graph;
  size_t typed_under[MAX_UNKNOWNS] = {0};
  const size_t unpaired = pair(problem, typed_under);
  if (unpaired < problem->system.count)
    return REJECT_AT(error, problem->equations[unpaired].place,
                     "the %sequations cannot determine %s: it appears in none of them, or only in "
                     "those that are needed for other unknowns",
                     problem->steady ? "" : "algebraic ", problem->equations[unpaired].name);
  for (size_t k = 0; k < problem->system.count; k++) {
    Equation *own = &problem->equations[k];
    const Equation *typed = &problem->equations[typed_under[k]];
    const Node source = problem->manufactured ? equation_source(problem, typed) : NODE_ZERO;
    const int order = order_in(problem, typed, k);
    own->order = order == ABSENT ? 0 : (size_t)order;
    own->equation =
        equation_view(problem, own, graph_binary(graph, OP_SUBTRACT, typed->F.node, source));
    own->numerical_operator = problem->Fhat.syntax
                                  ? graph_binary(graph, OP_SUBTRACT, problem->Fhat.node, source)
                                  : own->equation;
    TRY(!problem_is_coupled(problem) || classify(problem, own, error));
  }
  return true;
}
