// Finds the powers of ten, such as ×10^-3, that a table gives once for a whole column of errors.
#ifndef LDG_TABULAR_HEADER_UNITS_H
#define LDG_TABULAR_HEADER_UNITS_H

#include "base/text.h"

bool unit_is_bracketed(const char *text);

// The power in ×10^-3, (10^-3) or [1e-3], and with `bare` in 10^-3 too. It is 0 for any other text.
double unit_power(Arena *arena, const char *text, bool bare);

// Does the unit start with a times sign, as (×10^-3) does?
bool unit_has_times_sign(const char *text);

// The negative power of ten that ends the heading, with its brackets; NULL if there is none. A
// positive power does not count, because authors use it both for a unit and for a factor that they
// have multiplied by.
const char *unit_in_heading(Arena *arena, const char *heading);

// Takes (×10^-3) or (10^-3) off the end of a heading, and sets `exponent` to a text such as e-3.
// (1e-3) stays, since that is how programs print a tolerance.
const char *unit_removed(Arena *arena, const char *heading, const char **exponent);

// Does a label have a factor that scales nothing, as "all errors ×10^-3" does?
bool unit_is_mentioned(const char *label);

#endif
