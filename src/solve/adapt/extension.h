// Lets a refinement work with an F whose powers and logarithms go on beyond their domains, and
// checks that the answer does not need that.
#ifndef LDG_SOLVE_ADAPT_EXTENSION_H
#define LDG_SOLVE_ADAPT_EXTENSION_H

#include "dg/diagnosis/diagnosis.h"
#include "solve/adapt/level.h"

// Is there anything in F that an extension would change?
bool extension_may_help(const Refinement *refinement);

// Levels that are made from now on get an F that is changed within `margin` of the edge of its
// domain, measured in u. In time they also get its parabolic envelope. A margin of 0 undoes this.
bool extension_set(Refinement *refinement, double margin);

// Fails if u lies further outside the domain of F than its error and the margin explain.
bool extension_check(const Refinement *refinement, Level *level, double t);

// The share of the domain in which the envelope stands in for F, since F is not parabolic at u.
bool extension_violation(const Refinement *refinement, Level *level, double t,
                         Violation *violation);

#endif
