// An obstacle that is written into a steady F, as in min(-uxx + f, u - g).
//
// On a narrow cell the first branch outweighs the second by 1/h^2, and Newton's method can then
// cycle at the edge of the contact. A positive factor on a branch changes no solution.
#ifndef LDG_PROBLEM_CONTACT_H
#define LDG_PROBLEM_CONTACT_H

#include "formula/graph.h"

// F with a large factor on each branch that has u but no derivative. Any other F is returned as it
// is.
Node contact_stiffened(Graph *graph, Node F);

#endif
