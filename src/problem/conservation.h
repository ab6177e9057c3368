// Writes F in conservation form, from its calls of dx.
#ifndef LDG_PROBLEM_CONSERVATION_H
#define LDG_PROBLEM_CONSERVATION_H

#include "problem/posed.h"

// Sets pde.conservative, unless F has no dx that can be kept whole. Fails if the argument of any
// other dx jumps.
bool conservation_form_find(Problem *problem, Equation *own, Error *error);

#endif
