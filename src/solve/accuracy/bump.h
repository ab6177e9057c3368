// A start for a problem with parameters whose first state is singular, as u = 0 is for an
// eigenvalue.
//   1. Add a bump to each unknown that has no guess.
//   2. Take steps of Newton's method, but put the parameters back to their first guesses after
//   each.
//      For an eigenvalue that is inverse iteration, which finds the one nearest to the guess.
#ifndef LDG_SOLVE_ACCURACY_BUMP_H
#define LDG_SOLVE_ACCURACY_BUMP_H

#include "solve/adapt/level.h"

// Makes the level. Its root has still to be found.
bool bump_start(Refinement *refinement, Level *level);

#endif
