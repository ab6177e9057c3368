// A start for a problem with parameters whose first state is singular, as u = 0 is for an
// eigenvalue.
//   1. Add a bump to each unknown that has no guess.
//   2. Take steps of Newton's method, and put the parameters back to their first guesses each time.
//      For an eigenvalue that is inverse iteration, which finds the one nearest to the guess.
//   3. Let the parameters go, in steps over which F is nearly linear in them.
#ifndef LDG_SOLVE_ACCURACY_BUMP_H
#define LDG_SOLVE_ACCURACY_BUMP_H

#include "solve/adapt/level.h"

// Makes the level. Its root has still to be found.
// Unless it `settles`, step 2 ends while u is still like the bump. That tends to the first
// eigenfunction, and serves if the conditions cannot scale the nearest one.
bool bump_start(Refinement *refinement, bool settles, Level *level);

#endif
