#include "formula/control.h"

#include "formula/derivative.h"

#include <math.h>

// The search samples each subinterval, then bisects on the slope around its best sample. Refining
// several candidates tells apart two local minima of nearly equal depth.
enum { SUBINTERVALS = 4, SAMPLES = 12, BISECTIONS = 36 };

// The cost and its derivative as functions of s in [0, 1], where the control is lo + s (hi - lo).
typedef struct {
  Graph *graph;
  Variable s;
  Node cost, slope;
} Search;

typedef struct {
  Node s, cost;
} Candidate;

static Node at(const Search *search, Node formula, Node s) {
  return graph_substitute(search->graph, formula, search->s, s);
}

static Node clamp(Graph *graph, Node s) {
  return graph_binary(graph, OP_MIN, graph_binary(graph, OP_MAX, s, NODE_ZERO), NODE_ONE);
}

// The minimum of a s^2 + b s + c is at the clamped vertex if a > 0, and otherwise at 0 or 1.
static Node minimise_quadratic(const Search *search) {
  Graph *graph = search->graph;
  const Node b = at(search, search->slope, NODE_ZERO);
  const Node two_a = at(search, graph_derivative(graph, search->slope, search->s), NODE_ZERO);
  const Node minus_b = graph_unary(graph, OP_NEGATE, b);
  const Node a = graph_binary(graph, OP_MULTIPLY, two_a, graph_constant(graph, 0.5));
  const Node end = graph_binary(graph, OP_LESS, a, minus_b);
  const Node vertex = clamp(graph, graph_binary(graph, OP_DIVIDE, minus_b, two_a));
  return graph_if(graph, graph_binary(graph, OP_LESS, NODE_ZERO, two_a), vertex, end);
}

// A NaN cost is ignored, since a cost such as s log s has an infimum though it is undefined at 0.
static Candidate better(Graph *graph, Candidate best, Candidate other) {
  const Node wins = graph_binary(graph, OP_BEATS, other.cost, best.cost);
  const Node s = graph_if(graph, wins, other.s, best.s);
  return (Candidate){s, graph_if(graph, wins, other.cost, best.cost)};
}

static Candidate candidate(const Search *search, Node s) {
  return (Candidate){s, at(search, search->cost, s)};
}

// Steps downhill from s, halving the step each time. At s = 0 the step is always forward, and
// elsewhere a NaN slope sends it backward, so that an undefined end does not trap the search.
static Node bisect(const Search *search, Node s, double spacing) {
  Graph *graph = search->graph;
  for (int i = 1; i <= BISECTIONS; i++) {
    const Node falls = graph_binary(graph, OP_BEATS, at(search, search->slope, s), NODE_ZERO);
    const Node at_start = graph_binary(graph, OP_AT_MOST, s, NODE_ZERO);
    const Node forward = graph_constant(graph, ldexp(spacing, -i));
    const Node step = graph_if(graph, graph_binary(graph, OP_MAX, falls, at_start), forward,
                               graph_unary(graph, OP_NEGATE, forward));
    s = clamp(graph, graph_binary(graph, OP_ADD, s, step));
  }
  return s;
}

static Node minimise_by_search(const Search *search) {
  Graph *graph = search->graph;
  const double spacing = 1.0 / (SUBINTERVALS * SAMPLES);
  const Candidate none = {NODE_ZERO, graph_constant(graph, INFINITY)};
  Candidate best = none;
  for (int part = 0; part < SUBINTERVALS; part++) {
    Candidate sample = none;
    for (int i = part * SAMPLES; i <= (part + 1) * SAMPLES; i++)
      sample = better(graph, sample, candidate(search, graph_constant(graph, i * spacing)));
    best = better(graph, best, sample);
    best = better(graph, best, candidate(search, bisect(search, sample.s, spacing)));
  }
  return best.s;
}

static Node between(Graph *graph, Node lo, Node hi, Node s) {
  const Node length = graph_binary(graph, OP_SUBTRACT, hi, lo);
  return graph_binary(graph, OP_ADD, lo, graph_binary(graph, OP_MULTIPLY, s, length));
}

Node control_minimiser(Graph *graph, Node cost, Variable control, Node lo, Node hi) {
  Search search = {.graph = graph, .s = control};
  search.cost = at(&search, cost, between(graph, lo, hi, graph_variable(graph, control)));
  search.slope = graph_derivative(graph, search.cost, control);
  const Node s = graph_is_polynomial(graph, search.cost, control, 2) ? minimise_quadratic(&search)
                                                                     : minimise_by_search(&search);
  return between(graph, lo, hi, graph_unary(graph, OP_FROZEN, s));
}
