// F = 0 and -F = 0 have the same roots, but the solver selects one at which F is elliptic. So the
// way in which an equation was written can choose between solutions.
#ifndef LDG_STUDY_COMMON_OPPOSITE_SIGN_H
#define LDG_STUDY_COMMON_OPPOSITE_SIGN_H

#include "study/common/computation.h"

// Returns a note if -F = 0 has another solution than the computed one, and otherwise "". There is
// no note if a guess or an exact solution shows which one is meant. NULL if memory ran out.
const char *opposite_sign_note(Arena *arena, const Computation *computation, Error *error);

#endif
