// Symbolic derivatives. At a kink the derivative is one-sided, except that abs has 0 there.
#ifndef LDG_FORMULA_DERIVATIVE_H
#define LDG_FORMULA_DERIVATIVE_H

#include "formula/graph.h"

Node graph_derivative(Graph *graph, Node root, Variable variable);

// Is the formula a polynomial in `variable`, of at most this degree?
bool graph_is_polynomial(Graph *graph, Node root, Variable variable, unsigned degree);

// d/dx of f(ux, u, x), which is f_ux uxx + f_u ux + f_x. Further unknowns add their own terms.
Node graph_total_derivative(Graph *graph, Node root);

#endif
