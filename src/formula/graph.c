#include "formula/graph.h"

#include <math.h>

enum { LARGEST_EXPANDED_POWER = 16, NO_NODE = MAX_GRAPH_NODES };

const char *const variable_names[VAR_CONTROL] = {"u",  "ux", "uxx", "q1",      "q2", "p1",
                                                 "p2", "p3", "p4",  "dx(...)", "x",  "t"};

static uint64_t bits_of(double value) {
  uint64_t bits = 0;
  memcpy(&bits, &value, sizeof bits);
  return bits;
}

static bool same(const Vertex *a, const Vertex *b) {
  return a->operation == b->operation && a->reads == b->reads &&
         bits_of(a->value) == bits_of(b->value) &&
         memcmp(a->operands, b->operands, sizeof a->operands) == 0;
}

static Node *slot_of(const Graph *graph, const Vertex *vertex) {
  uint64_t hash =
      bits_of(vertex->value) + vertex->operation + (vertex->reads << 8 | vertex->reads >> 56);
  for (size_t i = 0; i < MAX_OPERANDS; i++)
    hash = (hash ^ hash >> 32 ^ vertex->operands[i]) * 0x9E3779B97F4A7C15U;
  for (size_t i = hash >> 32;; i++) {
    Node *slot = &graph->slots[i & (graph->slot_count - 1)];
    if (*slot == NODE_ZERO || same(&graph->vertices[*slot], vertex))
      return slot;
  }
}

static bool make_room(Graph *graph) {
  if (2 * graph->count < graph->slot_count)
    return true;
  const size_t size = graph->slot_count ? 2 * graph->slot_count : 128;
  Node *slots = NEW(graph->arena, Node, size);
  Vertex *vertices = NEW(graph->arena, Vertex, size / 2);
  if (!slots || !vertices)
    return false;
  if (graph->vertices)
    memcpy(vertices, graph->vertices, graph->count * sizeof *vertices);
  graph->vertices = vertices;
  graph->slots = slots;
  graph->slot_count = size;
  for (Node node = 1; node < graph->count; node++)
    *slot_of(graph, &vertices[node]) = node;
  return true;
}

static Node intern(Graph *graph, Vertex vertex) {
  graph->too_large |= graph->count == MAX_GRAPH_NODES;
  if (graph->too_large || !make_room(graph))
    return NODE_ZERO;
  Node *slot = slot_of(graph, &vertex);
  if (*slot == NODE_ZERO) {
    *slot = (Node)graph->count++;
    graph->vertices[*slot] = vertex;
  }
  return *slot;
}

Graph *graph_create(Arena *arena, Error *error) {
  Graph *graph = NEW(arena, Graph, 1);
  TRY(arena_ok(arena, error));
  *graph = (Graph){.arena = arena, .count = 1};
  graph_constant(graph, 1);
  TRY(arena_ok(arena, error));
  return graph;
}

bool graph_ok(const Graph *graph, Place place, Error *error) {
  if (graph->too_large)
    return REJECT_AT(error, place,
                     "the formulas expand to more than the limit of %d operations; simplify them, "
                     "above all any inf or sup inside another",
                     MAX_GRAPH_NODES);
  return arena_ok(graph->arena, error);
}

Node graph_constant(Graph *graph, double value) {
  return value == 0 ? NODE_ZERO : intern(graph, (Vertex){.operation = OP_CONSTANT, .value = value});
}

Node graph_variable(Graph *graph, Variable variable) {
  return intern(graph, (Vertex){.operation = OP_VARIABLE, .reads = ONLY(variable)});
}

Variables graph_reads(const Graph *graph, Node node) {
  return graph->vertices[node].reads;
}

bool graph_is_constant(const Graph *graph, Node node) {
  return graph->vertices[node].operation == OP_CONSTANT;
}

Node graph_look_up(Graph *graph, const Table *table, Node argument) {
  size_t number = 0;
  while (graph->tables[number] != table)
    number++;
  return graph_binary(graph, OP_TABLE, argument, graph_constant(graph, (double)number));
}

const Table *graph_table(const Graph *graph, Operation operation,
                         const Node operands[MAX_OPERANDS]) {
  return operation >= OP_TABLE ? graph->tables[(size_t)graph->vertices[operands[1]].value] : NULL;
}

bool vertex_is_a_low_power(const Graph *graph, const Vertex *vertex) {
  const double highest = 8; // A higher power can change as steeply as an exponential.
  const Vertex *exponent = &graph->vertices[vertex->operands[1]];
  return vertex->operation == OP_SQRT ||
         (vertex->operation == OP_POW && exponent->operation == OP_CONSTANT &&
          exponent->value >= 0 && exponent->value <= highest);
}

// Constant folding calls operation_apply(), so that each operation is defined in one place.
static Node fold(Graph *graph, Operation operation, const Node nodes[MAX_OPERANDS]) {
  Lanes values[MAX_OPERANDS], result;
  for (size_t i = 0; i < MAX_OPERANDS; i++)
    values[i] = (Lanes){0} + graph->vertices[nodes[i]].value;
  operation_apply(operation, graph_table(graph, operation, nodes), values, &result);
  return graph_constant(graph, result[0]);
}

static Node integer_power(Graph *graph, Node base, int exponent) {
  if (exponent < 0)
    return graph_binary(graph, OP_DIVIDE, NODE_ONE, integer_power(graph, base, -exponent));
  if (exponent == 0)
    return NODE_ONE;
  const Node half = integer_power(graph, base, exponent / 2);
  const Node square = graph_binary(graph, OP_MULTIPLY, half, half);
  return exponent % 2 ? graph_binary(graph, OP_MULTIPLY, square, base) : square;
}

static Node simplify_power(Graph *graph, Node base, Node exponent) {
  const double n = graph_is_constant(graph, exponent) ? graph->vertices[exponent].value : NAN;
  if (n == trunc(n) && fabs(n) <= LARGEST_EXPANDED_POWER)
    return integer_power(graph, base, (int)n);
  return n == 0.5 ? graph_unary(graph, OP_SQRT, base) : NO_NODE;
}

// Returns a simpler node of the same value, or NO_NODE. No rule changes a bit of a finite value,
// except that small powers become products or square roots.
static Node simplify(Graph *graph, Operation operation, const Node operands[]) {
  const Node a = operands[0], b = operands[1], c = operands[2];
  const Vertex first = graph->vertices[a];
  switch (operation) {
  case OP_ADD: return a == NODE_ZERO ? b : b == NODE_ZERO ? a : NO_NODE;
  case OP_SUBTRACT: return b == NODE_ZERO ? a : NO_NODE;
  case OP_MULTIPLY:
  case OP_CHAIN:
    return a == NODE_ZERO || b == NODE_ONE ? a : b == NODE_ZERO || a == NODE_ONE ? b : NO_NODE;
  case OP_DIVIDE: return a == NODE_ZERO || b == NODE_ONE ? a : NO_NODE;
  case OP_NEGATE: return first.operation == OP_NEGATE ? first.operands[0] : NO_NODE;
  case OP_POW: return simplify_power(graph, a, b);
  case OP_IF:
    if (first.operation == OP_CONSTANT && !isnan(first.value))
      return a == NODE_ZERO ? c : b;
    return b == c ? b : NO_NODE;
  default: return NO_NODE;
  }
}

// Dividing by a power of two gives the same bits as multiplying by its inverse, which is faster.
static bool has_exact_inverse(const Graph *graph, Node node) {
  int exponent = 0;
  return graph_is_constant(graph, node) && isnormal(1 / graph->vertices[node].value) &&
         fabs(frexp(graph->vertices[node].value, &exponent)) == 0.5;
}

Node graph_apply(Graph *graph, Operation operation, const Node operands[MAX_OPERANDS]) {
  Vertex vertex = {.operation = operation};
  for (size_t i = 0; i < MAX_OPERANDS; i++) {
    vertex.operands[i] = operands[i];
    vertex.reads |= graph_reads(graph, operands[i]);
  }
  if (!vertex.reads)
    return fold(graph, operation, operands);
  const Node simpler = simplify(graph, operation, operands);
  if (simpler != NO_NODE)
    return simpler;
  if (operation == OP_DIVIDE && has_exact_inverse(graph, operands[1]))
    return graph_binary(graph, OP_MULTIPLY, operands[0],
                        graph_binary(graph, OP_DIVIDE, NODE_ONE, operands[1]));
  if ((operation == OP_ADD || operation == OP_MULTIPLY) && operands[0] > operands[1])
    return graph_binary(graph, operation, operands[1], operands[0]);
  return intern(graph, vertex);
}

Node graph_unary(Graph *graph, Operation operation, Node a) {
  return graph_apply(graph, operation, (const Node[MAX_OPERANDS]){a});
}

Node graph_binary(Graph *graph, Operation operation, Node a, Node b) {
  return graph_apply(graph, operation, (const Node[MAX_OPERANDS]){a, b});
}

Node graph_if(Graph *graph, Node test, Node then, Node otherwise) {
  return graph_apply(graph, OP_IF, (const Node[]){test, then, otherwise});
}

Nodes graph_nodes_under(Arena *arena, const Graph *graph, Node root, bool enters_frozen) {
  Node *marks = NEW(arena, Node, root + 1);
  graph->arena->exhausted |= !marks;
  if (!marks)
    return (Nodes){0};
  marks[root] = true;
  for (Node node = root; node > 0; node--)
    if (marks[node] && (enters_frozen || graph->vertices[node].operation != OP_FROZEN))
      for (size_t i = 0; i < MAX_OPERANDS; i++)
        marks[graph->vertices[node].operands[i]] = true;
  Nodes nodes = {marks, 0}; // The list overwrites marks that have been read already.
  for (Node node = 0; node <= root; node++)
    if (marks[node])
      nodes.items[nodes.count++] = node;
  return nodes;
}

bool graph_has_operation(const Graph *graph, Node root, Operation operation) {
  SCRATCH scratch = {0};
  const Nodes nodes = graph_nodes_under(&scratch, graph, root, true);
  FOR_EACH(node, nodes.items, nodes.count)
    if (*node != NODE_ZERO && graph->vertices[*node].operation == operation)
      return true;
  return false;
}

Node graph_map(Graph *graph, Node root, Variable variable, bool others_vanish, Rule rule,
               const void *context) {
  if (!(graph_reads(graph, root) & ONLY(variable)))
    return others_vanish ? NODE_ZERO : root;
  SCRATCH scratch = {0};
  bool *mapped = NEW(&scratch, bool, root + 1);
  Node *image = NEW(&scratch, Node, root + 1);
  graph->arena->exhausted |= scratch.exhausted;
  if (!mapped || !image || graph->too_large)
    return NODE_ZERO;
  mapped[root] = true;
  for (Node node = root; node > 0; node--)
    for (size_t i = 0; mapped[node] && i < MAX_OPERANDS; i++) {
      const Node operand = graph->vertices[node].operands[i];
      mapped[operand] = graph_reads(graph, operand) & ONLY(variable);
      image[operand] = others_vanish ? NODE_ZERO : operand;
    }
  for (Node node = 1; node <= root; node++)
    if (mapped[node]) {
      const Node *of = graph->vertices[node].operands;
      image[node] =
          rule(graph, node, (const Node[]){image[of[0]], image[of[1]], image[of[2]]}, context);
    }
  return image[root];
}

static Node substitution_rule(Graph *graph, Node node, const Node images[MAX_OPERANDS],
                              const void *replacement) {
  const Operation operation = graph->vertices[node].operation;
  return operation == OP_VARIABLE ? *(const Node *)replacement
                                  : graph_apply(graph, operation, images);
}

Node graph_substitute(Graph *graph, Node root, Variable variable, Node replacement) {
  return graph_map(graph, root, variable, false, substitution_rule, &replacement);
}

static Node replacement_rule(Graph *graph, Node node, const Node images[MAX_OPERANDS],
                             const void *pair) {
  const Node *old_and_new = pair;
  const Operation operation = graph->vertices[node].operation;
  return node == old_and_new[0]     ? old_and_new[1]
         : operation == OP_VARIABLE ? node
                                    : graph_apply(graph, operation, images);
}

Node graph_replace(Graph *graph, Node root, Node old, Node replacement) {
  const Variable read = (Variable)slots_first(graph_reads(graph, old));
  return graph_map(graph, root, read, false, replacement_rule, (const Node[]){old, replacement});
}

Node graph_at(Graph *graph, Node root, Variable variable, double value) {
  return graph_substitute(graph, root, variable, graph_constant(graph, value));
}
