// Minimises a formula over a control variable. The minimisation is itself built as graph nodes.
#ifndef LDG_FORMULA_CONTROL_H
#define LDG_FORMULA_CONTROL_H

#include "formula/graph.h"

// The control in [lo, hi] at which `cost` is least: exact if cost is a polynomial of degree at
// most 2 in it, and found by a search otherwise. Its relative position in [lo, hi] is given the
// derivative 0, because by the envelope theorem the minimum's first derivatives do not need it.
Node control_minimiser(Graph *graph, Node cost, Variable control, Node lo, Node hi);

#endif
