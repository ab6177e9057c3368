#include "problem/contact.h"

// Factors from 1e6 to 1e10 serve alike on a domain of length 1.
static const double stiffness = 1e8;

// Negation, min and max keep the sign of what they select, so the factor may go under them.
static Node stiffened(Graph *graph, Node branch) {
  const Vertex vertex = graph->vertices[branch];
  if ((vertex.reads & ~ONLY(VAR_X)) == ONLY(VAR_U))
    return graph_binary(graph, OP_MULTIPLY, graph_constant(graph, stiffness), branch);
  if (vertex.operation == OP_NEGATE)
    return graph_unary(graph, OP_NEGATE, stiffened(graph, vertex.operands[0]));
  if (vertex.operation != OP_MIN && vertex.operation != OP_MAX)
    return branch;
  const Node first = stiffened(graph, vertex.operands[0]);
  return graph_binary(graph, vertex.operation, first, stiffened(graph, vertex.operands[1]));
}

Node contact_stiffened(Graph *graph, Node F) {
  return graph_reads(graph, F) & ONLY(VAR_UXX) ? stiffened(graph, F) : F;
}
