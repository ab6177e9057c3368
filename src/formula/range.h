// Interval arithmetic: what an operation can give while its operands stay in their ranges.
// Bounds are rounded to nearest, which is enough to find features but proves nothing.
// They do not tell 0 from -0, so they can miss the sign of the infinity at a pole itself.
#ifndef LDG_FORMULA_RANGE_H
#define LDG_FORMULA_RANGE_H

#include "base/interval.h"
#include "formula/operation.h"

typedef struct {
  Interval values; // where the operation is defined; NaN if that is nowhere
  bool switches;   // It may jump, or have a kink or a branch point.
  bool steep;      // Most of its change may lie in a small part of its operand's range.
} Range;

// `squares` says that the first two operands are the same node. Unused operands are [0, 0], the
// order of a polygamma is a single number, and a table has table_range() instead.
Range operation_range(Operation operation, const Interval in[MAX_OPERANDS], bool squares);

#endif
