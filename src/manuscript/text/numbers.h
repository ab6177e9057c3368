// The numbers that a manuscript can quote (ours, published ones and claimed bounds), as LaTeX.
#ifndef LDG_MANUSCRIPT_TEXT_NUMBERS_H
#define LDG_MANUSCRIPT_TEXT_NUMBERS_H

#include "verify/verdict.h"

// Is the quantity always printed with a power of ten?
bool number_has_power_of_ten(QuantityKind kind);

// In mathematics mode, to as many digits as were published, if any were.
const char *number_latex(Arena *arena, QuantityKind kind, double value,
                         const Comparison *comparison);
const char *printed_latex(Arena *arena, const Printed *printed);
const char *interval_latex(Arena *arena, Interval interval);

typedef struct {
  Quantity *items;
  size_t count;
} Quantities;

// The quantities that every run may have, and the point values that a claim or published.csv names.
Quantities quotable_quantities(Arena *arena, const Verification *verification, const Run *run);

// A claim's bounds, in mathematics mode.
const char *quotable_claim(Arena *arena, const Claim *claim);

#endif
