// Makes the quadrature of a formula continuous where the formula jumps at a place that depends on
// the solution, as (u > 0.5) or (x < s) does. At the Gauss points alone, the integral changes in
// steps as that place moves. Newton's method then sees the derivative 0, and there may be no root
// at all.
//   1. Each Gauss point owns a part of its cell, as long as its weight.
//   2. A point whose part holds a jump gets the mean of the two sides over that part.
//   3. The derivative of that mean, with the motion of the jump, is added to the partials.
#ifndef LDG_DG_SPACE_BLEND_H
#define LDG_DG_SPACE_BLEND_H

#include "dg/space/point_function.h"
#include "dg/space/space.h"

// Binds a function to the Gauss points of a space, and if `blends` does the above. That is only for
// a steady problem.
Bound *blend_bind(Arena *arena, const Space *space, const PointFunction *function, bool blends,
                  Error *error);

#endif
