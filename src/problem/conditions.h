// The parameters of a steady problem, and the conditions that determine them.
//
// The scheme takes one condition at each end of a second-order equation, and one value for a
// first-order one. Whatever else is given at an end joins the conditions, and a value that the
// scheme then lacks becomes a parameter without a name. So only the total number has to be right.
#ifndef LDG_PROBLEM_CONDITIONS_H
#define LDG_PROBLEM_CONDITIONS_H

#include "problem/posed.h"

// Reads the first guesses and `conditions`.
bool conditions_read(Problem *problem, Error *error);

// Adds the condition B = 0, for a typed formula B in the unknowns at one end.
bool conditions_add_at_end(Problem *problem, Node B, Side side, Place place, Error *error);

// Fills the open ends, and hands the conditions to the system. Fails if their number is wrong.
bool conditions_complete(Problem *problem, Error *error);

#endif
