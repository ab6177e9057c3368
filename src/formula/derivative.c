#include "formula/derivative.h"

#include <math.h>

// Shorthands that let the rules below read like a table of derivatives.
#define NUMBER(value) graph_constant(graph, value)
#define OF(operation, a) graph_unary(graph, OP_##operation, a)
#define ADD(a, b) graph_binary(graph, OP_ADD, a, b)
#define SUBTRACT(a, b) graph_binary(graph, OP_SUBTRACT, a, b)
#define TIMES(a, b) graph_binary(graph, OP_MULTIPLY, a, b)
#define OVER(a, b) graph_binary(graph, OP_DIVIDE, a, b)
#define SQUARE(a) graph_binary(graph, OP_POW, a, NUMBER(2))

static Node gaussian(Graph *graph, double factor, Node a) {
  const Node bell = OF(EXP, OF(NEGATE, SQUARE(a)));
  return TIMES(NUMBER(factor), bell);
}

// f'(a), where f = operation(a).
static Node outer_derivative(Graph *graph, Operation operation, Node f, Node a) {
  const Node one = NODE_ONE;
  switch (operation) {
  case OP_ABS: return OF(SIGN, a);
  case OP_SQRT: return OVER(one, ADD(f, f));
  case OP_EXP: return f;
  case OP_LOG: return OVER(one, a);
  case OP_SIN: return OF(COS, a);
  case OP_COS: return OF(NEGATE, OF(SIN, a));
  case OP_TAN: return ADD(one, SQUARE(f));
  case OP_ASIN: return OVER(one, OF(SQRT, SUBTRACT(one, SQUARE(a))));
  case OP_ACOS: return OF(NEGATE, outer_derivative(graph, OP_ASIN, f, a));
  case OP_ATAN: return OVER(one, ADD(one, SQUARE(a)));
  case OP_SINH: return OF(COSH, a);
  case OP_COSH: return OF(SINH, a);
  case OP_TANH: return SUBTRACT(one, SQUARE(f));
  case OP_ASINH: return OVER(one, OF(SQRT, ADD(SQUARE(a), one)));
  case OP_ACOSH: return OVER(one, OF(SQRT, SUBTRACT(SQUARE(a), one)));
  case OP_ATANH: return OVER(one, SUBTRACT(one, SQUARE(a)));
  case OP_ERF: return gaussian(graph, M_2_SQRTPI, a);
  case OP_ERFC: return gaussian(graph, -M_2_SQRTPI, a);
  case OP_CBRT: return OVER(NUMBER(1.0 / 3), SQUARE(f));
  case OP_EXPM1: return OF(EXP, a);
  case OP_LOG1P: return OVER(one, ADD(one, a));
  case OP_GAMMA: return TIMES(f, outer_derivative(graph, OP_LGAMMA, f, a));
  case OP_LGAMMA: return graph_binary(graph, OP_POLYGAMMA, NODE_ZERO, a);
  default: return NODE_ZERO; // piecewise constant, or frozen
  }
}

// The product outer * inner, but 0 wherever inner is 0, even if outer is infinite or NaN. This
// gives sqrt(max(u, 0)) the derivative 0 at u < 0.
static Node chain(Graph *graph, Node outer, Node inner) {
  const bool plain = graph_is_constant(graph, inner) ||
                     (graph_is_constant(graph, outer) && isfinite(graph->vertices[outer].value));
  return graph_binary(graph, plain ? OP_MULTIPLY : OP_CHAIN, outer, inner);
}

// At a = 0, chain() gives the limits b a^(b - 1) = 0 for b = 0, and a^b log a = 0 for b > 0.
static Node power_rule(Graph *graph, Node f, Node a, Node b, const Node d[]) {
  const Node lowered = graph_binary(graph, OP_POW, a, SUBTRACT(b, NODE_ONE));
  const Node by_base = chain(graph, chain(graph, lowered, b), d[0]);
  return d[1] == NODE_ZERO ? by_base
                           : ADD(by_base, chain(graph, chain(graph, OF(LOG, a), f), d[1]));
}

static Node derivative_rule(Graph *graph, Node f, const Node d[MAX_OPERANDS], const void *unused) {
  (void)unused;
  const Vertex vertex = graph->vertices[f];
  const Node a = vertex.operands[0], b = vertex.operands[1];
  switch (vertex.operation) {
  case OP_VARIABLE: return NODE_ONE;
  case OP_ADD:
  case OP_SUBTRACT:
  case OP_NEGATE: return graph_apply(graph, vertex.operation, d);
  case OP_MULTIPLY: return ADD(TIMES(d[0], b), TIMES(a, d[1]));
  case OP_CHAIN: return ADD(chain(graph, d[0], b), chain(graph, a, d[1]));
  case OP_DIVIDE: return OVER(SUBTRACT(d[0], TIMES(f, d[1])), b);
  case OP_MIN: return graph_if(graph, graph_binary(graph, OP_AT_MOST, a, b), d[0], d[1]);
  case OP_MAX: return graph_if(graph, graph_binary(graph, OP_AT_MOST, b, a), d[0], d[1]);
  case OP_IF: return graph_if(graph, a, d[1], d[2]);
  case OP_POW: return power_rule(graph, f, a, b, d);
  case OP_ATAN2: return OVER(SUBTRACT(TIMES(b, d[0]), TIMES(a, d[1])), ADD(SQUARE(a), SQUARE(b)));
  case OP_TABLE: return chain(graph, graph_binary(graph, OP_TABLE_SLOPE, a, b), d[0]);
  case OP_POLYGAMMA:
    return chain(graph, graph_binary(graph, OP_POLYGAMMA, ADD(a, NODE_ONE), b), d[1]);
  default: return chain(graph, outer_derivative(graph, vertex.operation, f, a), d[0]);
  }
}

Node graph_derivative(Graph *graph, Node root, Variable variable) {
  return graph_map(graph, root, variable, true, derivative_rule, NULL);
}

Node graph_total_derivative(Graph *graph, Node root) {
  const Node by_u = TIMES(graph_derivative(graph, root, VAR_U), graph_variable(graph, VAR_UX));
  const Node by_ux = TIMES(graph_derivative(graph, root, VAR_UX), graph_variable(graph, VAR_UXX));
  const Node by_x = graph_derivative(graph, root, VAR_X);
  Node sum = ADD(ADD(by_ux, by_u), by_x);
  const Variables others = graph_reads(graph, root) & UNKNOWN_SLOTS;
  FOR_EACH_SLOT(slot, others) {
    const Node rate = graph_derivative(graph, root, (Variable)slot);
    const Node term = TIMES(rate, graph_variable(graph, (Variable)(slot + 1)));
    sum = ADD(sum, term);
  }
  return sum;
}

// degree_rule() uses graph_map() to compute polynomial degrees, so its Node values are numbers.
enum { NOT_POLYNOMIAL = 1000 };

static Node degree_rule(Graph *graph, Node f, const Node degree[MAX_OPERANDS], const void *unused) {
  (void)unused;
  const Node a = degree[0], b = degree[1], c = degree[2];
  switch (graph->vertices[f].operation) {
  case OP_VARIABLE: return 1;
  case OP_ADD:
  case OP_SUBTRACT:
  case OP_NEGATE: return a > b ? a : b;
  case OP_MULTIPLY: return a + b < NOT_POLYNOMIAL ? a + b : NOT_POLYNOMIAL;
  case OP_DIVIDE: return b ? NOT_POLYNOMIAL : a;
  case OP_IF: return a ? NOT_POLYNOMIAL : b > c ? b : c;
  default: return NOT_POLYNOMIAL;
  }
}

bool graph_is_polynomial(Graph *graph, Node root, Variable variable, unsigned degree) {
  return graph_map(graph, root, variable, true, degree_rule, NULL) <= degree;
}
