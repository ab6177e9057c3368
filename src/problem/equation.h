// From F as it was typed to the equation that is solved.
#ifndef LDG_PROBLEM_EQUATION_H
#define LDG_PROBLEM_EQUATION_H

#include "problem/posed.h"

#define DERIVATIVES (ONLY(VAR_U) | ONLY(VAR_UX) | ONLY(VAR_UXX))

Jet jet_of(Graph *graph, Node u);

// Subtracts a manufactured source and chooses the sign. Fails if the equation cannot determine u.
bool equation_complete(Problem *problem, Error *error);

#endif
