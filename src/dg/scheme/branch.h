// Solves F = 0 for one of its arguments, point by point, on the branch where F falls as that
// argument grows. For uxx this is the branch on which F is elliptic.
// The secant says nothing of uxx, and often sits just where dF/duxx vanishes or F is undefined.
#ifndef LDG_DG_SCHEME_BRANCH_H
#define LDG_DG_SCHEME_BRANCH_H

#include "dg/scheme/scheme.h"

// Starts from the scheme's fields, and leaves the zeros in scheme->arguments[argument], to about
// three digits. A point that has no such zero keeps its value. F must read the argument.
bool branch_find(Scheme *scheme, Argument argument, Error *error);

#endif
