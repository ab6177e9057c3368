// The Jacobian of the scheme without its moment, written down cell by cell.
//
// With alpha = 0 and degree 1 or more, a cell sees its two neighbours only through four numbers:
// the jumps of u and of ux at its ends. So the matrix has three blocks to a row, and costs a few
// residuals where reading it off the tangent costs 3 (r + 1). A test holds the two to each other.
#ifndef LDG_DG_SCHEME_COMPACT_H
#define LDG_DG_SCHEME_COMPACT_H

#include "algebra/tridiagonal.h"
#include "dg/scheme/scheme.h"

typedef struct Compact Compact;

// NULL if memory ran out.
Compact *compact_create(Arena *arena, const Space *space);

// matrix = mass I + weight R', where the scheme was last linearised. It needs local weights.
void compact_assemble(const Compact *compact, const Scheme *scheme, double mass, double weight,
                      const Tridiagonal *matrix);

#endif
