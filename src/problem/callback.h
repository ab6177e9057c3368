// Hands a formula to the scheme, as a callback with exact partial derivatives.
#ifndef LDG_PROBLEM_CALLBACK_H
#define LDG_PROBLEM_CALLBACK_H

#include "dg/equation/pde.h"
#include "formula/graph.h"

// It lives in the graph's arena; NULL if memory ran out.
const PointFunction *callback_create(Graph *graph, Node node);

// Likewise, for an F that has a switch in u which its formula does not show.
const PointFunction *callback_create_kinked(Graph *graph, Node node);

#endif
