#include "problem/callback.h"

#include "formula/derivative.h"
#include "formula/extension.h"
#include "formula/feature_search.h"
#include "formula/program.h"

#include <math.h>

_Static_assert((int)U == VAR_U && (int)UX == VAR_UX && (int)UXX == VAR_UXX && (int)Q1 == VAR_Q1 &&
                   (int)P1 == VAR_P1 && (int)ARGUMENTS == VAR_X,
               "the scheme's arguments are the formulas' first variables, in the same order");

static const Variables argument_variables = ~(ONLY(VAR_X) | ONLY(VAR_T));

typedef struct {
  PointFunction function;
  const Graph *graph;
  Node value, partials[SLOTS]; // those that it reads, in order
  size_t partial_count;
} Callback;

typedef struct {
  Bound bound;
  Variables reads;
  Program *value, *partials;
} BoundFormula;

static void value(Bound *self, double t, const Lanes *const arguments[], Lanes result[]) {
  program_run(((const BoundFormula *)self)->value, t, arguments, &result);
}

static void partials(Bound *self, double t, const Lanes *const arguments[],
                     Lanes *const results[]) {
  const BoundFormula *bound = (const BoundFormula *)self;
  Lanes *wanted[SLOTS];
  size_t count = 0;
  FOR_EACH_SLOT(a, bound->reads)
    wanted[count++] = results[a];
  if (count)
    program_run(bound->partials, t, arguments, wanted);
}

static void move(Bound *self) {
  const BoundFormula *bound = (const BoundFormula *)self;
  program_move(bound->value);
  if (bound->partials)
    program_move(bound->partials);
}

static Bound *bind(const PointFunction *self, Arena *arena, const Lanes x[], size_t count,
                   Error *error) {
  const Callback *callback = (const Callback *)self;
  BoundFormula *bound = NEW(arena, BoundFormula, 1);
  TRY(arena_ok(arena, error));
  *bound =
      (BoundFormula){.bound = {value, partials, move},
                     .reads = graph_reads(callback->graph, callback->value) & argument_variables};
  TRY(bound->value = program_compile(arena, callback->graph, &callback->value, 1, x, count, error));
  if (callback->partial_count)
    TRY(bound->partials = program_compile(arena, callback->graph, callback->partials,
                                          callback->partial_count, x, count, error));
  return &bound->bound;
}

static bool find_features(const PointFunction *self, Arena *arena, FeatureQuery query,
                          Features *features, Error *error) {
  const Callback *callback = (const Callback *)self;
  return features_find(arena, callback->graph, callback->value, query, features, error);
}

// Sines and low powers are never steep, so most smooth problems need no search.
static bool may_be_narrow(const Graph *graph, const Vertex *vertex) {
  const Operation operation = vertex->operation;
  const Vertex *second = &graph->vertices[vertex->operands[1]];
  if (operation == OP_DIVIDE)
    return second->reads & argument_variables;
  if (operation == OP_POW && vertex_is_a_low_power(graph, vertex) &&
      second->value == floor(second->value))
    return false;
  return operation > OP_NEGATE && operation != OP_SIN && operation != OP_COS &&
         vertex->reads & argument_variables;
}

// A power or a quotient has long tails, which show its peak from afar.
static bool hides_as_it_moves(const Vertex *vertex) {
  const Operation operation = vertex->operation;
  return (vertex->reads & argument_variables) == ONLY(VAR_U) && vertex->reads != ONLY(VAR_U) &&
         (operation_switches(operation) || operation == OP_EXP || operation == OP_COSH ||
          operation == OP_TANH || operation == OP_ERF || operation == OP_ERFC);
}

// Sets what the solvers need to know of the operations in the formula.
static void classify(const Graph *graph, Node root, PointFunction *function) {
  SCRATCH scratch = {0};
  const Nodes nodes = graph_nodes_under(&scratch, graph, root, true);
  FOR_EACH(node, nodes.items, nodes.count) {
    const Vertex *vertex = &graph->vertices[*node];
    function->cost += (vertex->reads & (argument_variables | ONLY(VAR_T))) != 0;
    const Operation operation = vertex->operation;
    const Node first = vertex->operands[0], second = vertex->operands[1];
    const bool singular_in_second = operation == OP_DIVIDE || operation == OP_POLYGAMMA;
    const bool of_u = graph_reads(graph, singular_in_second ? second : first) & ONLY(VAR_U);
    function->restricted |= vertex_is_restricted(graph, vertex);
    function->may_be_narrow |= may_be_narrow(graph, vertex);
    function->jumps |= operation_jumps(operation) && vertex->reads & argument_variables &&
                       !(vertex->reads & SECOND_DERIVATIVES);
    function->hides_as_it_moves |= hides_as_it_moves(vertex);
    function->may_have_poles |= of_u && operation_has_poles(operation);
    // atan2(y, x) with a constant x > 0 never meets its branch cut.
    const bool off_the_cut = operation == OP_ATAN2 && graph_is_constant(graph, second) &&
                             graph->vertices[second].value > 0;
    function->kinked |=
        operation_switches(operation) && !off_the_cut && (vertex->reads & argument_variables);
  }
}

static Callback *create(Graph *graph, Node node);

static const PointFunction *extend(const PointFunction *self, Arena *arena,
                                   const double margins[UXX + 1], Error *error) {
  const Callback *given = (const Callback *)self;
  Graph *graph = graph_create(arena, error);
  TRY(graph);
  Callback *callback = create(graph, graph_extended(given->graph, given->value, margins, graph));
  TRY(graph_ok(graph, (Place){0}, error) && callback);
  callback->function.original = self;
  callback->function.may_have_poles = self->may_have_poles;
  return &callback->function;
}

static Callback *create(Graph *graph, Node node) {
  Callback *callback = NEW(graph->arena, Callback, 1);
  if (!callback)
    return NULL;
  *callback = (Callback){.function = {.linear = true,
                                      .bind = bind,
                                      .find_features = find_features,
                                      .extend = extend,
                                      .original = &callback->function},
                         .graph = graph,
                         .value = node};
  PointFunction *function = &callback->function;
  const Variables reads = graph_reads(graph, node) & argument_variables;
  function->others = reads & ~(ONLY(ARGUMENTS) - 1);
  FOR_EACH_SLOT(a, reads) {
    const Node partial = graph_derivative(graph, node, (Variable)a);
    callback->partials[callback->partial_count++] = partial;
    function->linear &= !(graph_reads(graph, partial) & argument_variables);
    if (a < ARGUMENTS) {
      function->reads[a] = true;
      function->curved[a] =
          graph_reads(graph, partial) & (ONLY(VAR_DIV) - ONLY(VAR_UX)) & ~(ONLY(a) - 1);
    }
  }
  classify(graph, node, function);
  function->reads_x = graph_reads(graph, node) & ONLY(VAR_X);
  function->reads_t = graph_reads(graph, node) & ONLY(VAR_T);
  function->linear &= !function->kinked; // A jump has the derivative 0.
  return callback;
}

const PointFunction *callback_create(Graph *graph, Node node) {
  const Callback *callback = create(graph, node);
  return callback ? &callback->function : NULL;
}

const PointFunction *callback_create_kinked(Graph *graph, Node node) {
  Callback *callback = create(graph, node);
  if (!callback)
    return NULL;
  callback->function.kinked = true;
  callback->function.linear = false;
  return &callback->function;
}
