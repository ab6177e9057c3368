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

// One block of the matrix in each cell: how some rows respond to one unknown.
typedef struct {
  const Scheme *source;           // of that unknown
  const Lanes *partials[UXX + 1]; // of the rows' formula in its u, ux and uxx; NULL for 0
  bool is_own;                    // The rows are that unknown's equation, which has local weights.
  size_t row, rows, column;       // within a cell. The rows are the first modes of the formula.
  double mass, weight;
} Block;

// Writes mass I + weight R' into the block, where the schemes were last linearised. Unless it is
// an own one, the block has to be 0 before.
void compact_assemble(const Compact *compact, const Block *block, const Tridiagonal *matrix);

#endif
