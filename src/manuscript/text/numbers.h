// The numbers that a manuscript can quote (ours, published ones and claimed bounds), as LaTeX.
#ifndef LDG_MANUSCRIPT_TEXT_NUMBERS_H
#define LDG_MANUSCRIPT_TEXT_NUMBERS_H

#include "verify/verdict.h"

typedef enum {
  FORM_POWER, // always with a power of ten
  FORM_COUNT, // a whole number, which is never rounded
  FORM_PLAIN
} NumberForm;

NumberForm number_form(const Run *run, Quantity quantity);

// In mathematics mode, to as many digits as were published, if any were.
const char *number_latex(Arena *arena, const Run *run, Quantity quantity, double value,
                         const Comparison *comparison);
const char *printed_latex(Arena *arena, const Printed *printed);
const char *interval_latex(Arena *arena, Interval interval);

// The run's errors, orders and values, and the point values that a claim or published.csv names.
Quantities quotable_quantities(Arena *arena, const Verification *verification, const Run *run);

// A claim's bounds, in mathematics mode.
const char *quotable_claim(Arena *arena, const Claim *claim);

#endif
