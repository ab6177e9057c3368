// Extends powers and logarithms to negative arguments, which Newton's iterates may reach.
#ifndef LDG_FORMULA_EXTENSION_H
#define LDG_FORMULA_EXTENSION_H

#include "formula/graph.h"

// Is this a power or a logarithm of the solution, and undefined or infinitely steep at 0?
bool vertex_is_restricted(const Graph *graph, const Vertex *vertex);

// Copies the formula into the graph `to`. Each restricted operation becomes a straight line where
// its operand is so near 0 that an error of margins[v] in u, ux or uxx could make it negative.
// A concave function stays concave and a convex one convex, which keeps Newton's method monotone.
Node graph_extended(const Graph *from, Node root, const double margins[VAR_UXX + 1], Graph *to);

#endif
