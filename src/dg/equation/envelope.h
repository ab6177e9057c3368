// The parabolic envelope of F. Beyond the uxx at which F stops being parabolic, it stays level.
//
// A polynomial that passes a kink has a large uxx of both signs, although the true one has only one
// sign. An F that is parabolic only for that sign would amplify the other one without bound.
#ifndef LDG_DG_EQUATION_ENVELOPE_H
#define LDG_DG_EQUATION_ENVELOPE_H

#include "dg/equation/pde.h"

// `direction` is that of time. F reads uxx, and none of q1 ... p4. NULL if memory ran out.
const PointFunction *parabolic_envelope(Arena *arena, const PointFunction *F, double direction);

#endif
