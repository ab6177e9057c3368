// Numbers and meshes in the notations that papers print. The text has passed latex_plain().
#ifndef LDG_TABULAR_COMMON_NOTATION_H
#define LDG_TABULAR_COMMON_NOTATION_H

#include "base/printed.h"
#include "formula/scope.h"

// Reads 7.1×10⁻², 7.1 × 10−2, 7.1(-2), 7.1D-02 and the like.
bool notation_number(Arena *arena, const char *text, Printed *printed);

static inline bool notation_is_number(Arena *arena, const char *text) {
  return notation_number(arena, text, &(Printed){0});
}

// The text without the footnote marks before and after it. With `digits`, raised digits at its end
// are a mark too.
const char *notation_unmarked(Arena *arena, const char *text, bool digits);

// Is the field empty, a dash or n/a?
bool notation_is_blank(const char *text);

// Is it what a program prints where it has no number, such as NaN or None?
bool notation_is_undefined(const char *text);

// Is it blank or undefined?
bool notation_is_gap(const char *word);

// Does the word start as a number does? It may be 1/8, (2.01) or 8x8.
bool notation_looks_numeric(const char *word);

// Reads 16 or 2^4. It also reads 16×16 and 16^2 as 16, and then sets `per_side`.
bool notation_count(Arena *arena, const char *text, size_t *count, bool *per_side);

// Reads a mesh width such as 1/8, 2pi/16, 0.125 or 2^-3. The `digits` of an exact width are a
// formula, and its `unit` is 0.
bool notation_width(Scope *constants, const char *text, Printed *width);

#endif
