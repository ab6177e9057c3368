// The scheme evaluates F only at the values that u has in the cells. So a jump stays where it is
// if F vanishes on one side of it, even though F would move or spread it at the values between.
#ifndef LDG_DG_DIAGNOSIS_FROZEN_JUMP_H
#define LDG_DG_DIAGNOSIS_FROZEN_JUMP_H

#include "dg/scheme/scales.h"
#include "dg/space/piecewise.h"

typedef struct {
  double x;    // NaN if there is no such jump
  double time; // in which it should have left the cells beside it
} Jump;

// Among the jumps of u and of ux that F should not leave in place, the one that should leave
// soonest. One that changes u by less than this share of its scale is passed over. A jump against a
// value that is given at an end counts too, unless the flow leaves there.
bool jump_find(SystemScheme *schemes, double t, const double u[], const Scales *scales,
               double negligible, Jump *jump, Error *error);

// What F does to the states between the two sides of a node.
typedef struct {
  Interval flow;
  double diffusion; // the largest
} Between;
bool jump_states_between(Scheme *scheme, double t, const Piecewise *u, size_t node,
                         Between *between, Error *error);

// A format for its place.
#define JUMP_IS_FROZEN                                                                             \
  "a jump or a kink near x = %.4g stays in place although F should move or spread it, so this "    \
  "answer is wrong; that happens where F vanishes on one side, so move the data slightly off the " \
  "value at which it does, or add a small diffusion"

#endif
