// The first state of a system in time. Its algebraic unknowns follow from the others.
#ifndef LDG_SOLVE_ROOT_CONSISTENT_H
#define LDG_SOLVE_ROOT_CONSISTENT_H

#include "solve/root/stage.h"

// Solves the algebraic equations at the stage's time, if there are any, and leaves the rest of u.
bool make_algebraic_consistent(Stage *stage, double u[], Error *error);

#endif
