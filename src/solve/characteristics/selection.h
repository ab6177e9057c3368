// Picks the viscosity solution out of a curve that has folded over itself.
//
// Above a fold the potential U has several branches. Either the lowest or the highest of them is
// continuous, and that one is taken. For a convex F this is the formula of Hopf and Lax, for a
// single jump it is Osher's, and for a shock it is the rule of equal areas.
#ifndef LDG_SOLVE_CHARACTERISTICS_SELECTION_H
#define LDG_SOLVE_CHARACTERISTICS_SELECTION_H

#include "solve/characteristics/curve.h"

// `gap` gets the largest jump that is left in U. That is large if folds of both kinds have met, and
// a shorter step then keeps them apart. No particle may have travelled more than half of the
// domain.
bool selection_make(Arena *arena, Refinement *refinement, const Curve *curve, Profile *profile,
                    double *gap);

#endif
