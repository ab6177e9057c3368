// Gives the scheme the end values that a steady system leaves open; see conditions.h.
#ifndef LDG_PROBLEM_OPEN_ENDS_H
#define LDG_PROBLEM_OPEN_ENDS_H

#include "problem/posed.h"

// Each becomes a parameter while there are conditions to spare, and else comes from `exact`. Fails
// unless there is then one condition for each parameter.
bool open_ends_fill(Problem *problem, Error *error);

#endif
