#include "formula/extension.h"

#include "formula/derivative.h"

#include <math.h>

// The least threshold. It keeps powers finite where the operand does not depend on the solution.
static const double least_threshold = 1e-60;

bool vertex_is_restricted(const Graph *graph, const Vertex *vertex) {
  const Vertex *exponent = &graph->vertices[vertex->operands[1]];
  const bool whole =
      exponent->operation == OP_CONSTANT && exponent->value == trunc(exponent->value);
  const Operation operation = vertex->operation;
  return (operation == OP_SQRT || operation == OP_CBRT || operation == OP_LOG ||
          operation == OP_LOG1P || (operation == OP_POW && !whole)) &&
         graph_reads(graph, vertex->operands[0]) & ((ONLY(VAR_Q1) - 1) | UNKNOWN_SLOTS);
}

static Node threshold_of(Graph *graph, Node operand, const double margins[]) {
  Node sum = graph_constant(graph, least_threshold);
  const Variables reads = graph_reads(graph, operand) & ((ONLY(VAR_Q1) - 1) | UNKNOWN_SLOTS);
  FOR_EACH_SLOT(v, reads) {
    const Node rate = graph_unary(graph, OP_ABS, graph_derivative(graph, operand, (Variable)v));
    const double margin = margins[slot_is_of_an_unknown(v) ? slot_derivative(v) : v];
    sum = graph_binary(graph, OP_ADD, sum,
                       graph_binary(graph, OP_MULTIPLY, rate, graph_constant(graph, margin)));
  }
  return graph_unary(graph, OP_FROZEN, sum);
}

// With c = max(a, threshold), this is a/c - 1, which is 0 above the threshold.
static Node relative_deficit(Graph *graph, Node a, Node c) {
  return graph_binary(graph, OP_DIVIDE, graph_binary(graph, OP_SUBTRACT, a, c), c);
}

// Below the threshold, a positive power is replaced by its chord through the origin, so that it
// still vanishes there. A negative power is replaced by its tangent.
static Node extended_power(Graph *graph, Node a, Node c, Node exponent) {
  const Node slope =
      graph_if(graph, graph_binary(graph, OP_LESS, NODE_ZERO, exponent), NODE_ONE, exponent);
  const Node change = graph_binary(graph, OP_MULTIPLY, slope, relative_deficit(graph, a, c));
  return graph_binary(graph, OP_MULTIPLY, graph_binary(graph, OP_POW, c, exponent),
                      graph_binary(graph, OP_ADD, NODE_ONE, change));
}

static Node extended(Graph *graph, Operation operation, const Node operands[],
                     const double margins[]) {
  const Node a =
      operation == OP_LOG1P ? graph_binary(graph, OP_ADD, NODE_ONE, operands[0]) : operands[0];
  const Node size = operation == OP_CBRT ? graph_unary(graph, OP_ABS, a) : a;
  const Node c = graph_binary(graph, OP_MAX, size, threshold_of(graph, a, margins));
  switch (operation) {
  case OP_POW: return extended_power(graph, a, c, operands[1]);
  case OP_SQRT: return extended_power(graph, a, c, graph_constant(graph, 0.5));
  case OP_CBRT: return extended_power(graph, a, c, graph_constant(graph, 1.0 / 3));
  default:
    return graph_binary(graph, OP_ADD, graph_unary(graph, OP_LOG, c),
                        relative_deficit(graph, a, c));
  }
}

static Node copy_of(const Graph *from, const Vertex *vertex, const Node images[],
                    const double margins[], Graph *to) {
  const Node *of = vertex->operands, operands[] = {images[of[0]], images[of[1]], images[of[2]]};
  if (vertex->operation == OP_CONSTANT)
    return graph_constant(to, vertex->value);
  if (vertex->operation == OP_VARIABLE)
    return graph_variable(to, (Variable)slots_first(vertex->reads));
  return vertex_is_restricted(from, vertex) ? extended(to, vertex->operation, operands, margins)
                                            : graph_apply(to, vertex->operation, operands);
}

Node graph_extended(const Graph *from, Node root, const double margins[VAR_UXX + 1], Graph *to) {
  SCRATCH scratch = {0};
  const Nodes nodes = graph_nodes_under(&scratch, from, root, true);
  Node *images = NEW(&scratch, Node, root + 1);
  to->arena->exhausted |= scratch.exhausted;
  if (!images)
    return NODE_ZERO;
  to->tables = from->tables;
  to->table_count = from->table_count;
  FOR_EACH(node, nodes.items, nodes.count)
    images[*node] = copy_of(from, &from->vertices[*node], images, margins, to);
  return images[root];
}
