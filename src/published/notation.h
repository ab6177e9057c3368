// Numbers and meshes in the notations that papers print. The text is plain; see latex_plain.h.
#ifndef LDG_PUBLISHED_NOTATION_H
#define LDG_PUBLISHED_NOTATION_H

#include "published/published.h"

// 7.1×10⁻², 7.1 × 10−2, 7.1(-2), 7.1D-02 and the like.
bool notation_number(Arena *arena, const char *text, Printed *printed);

// The text without the footnote marks before and after it. With `digits`, raised digits at its end
// are a mark too.
const char *notation_unmarked(Arena *arena, const char *text, bool digits);

// An empty field, or a dash.
bool notation_is_nothing(const char *text);

// 16, 2^4, or for so many along each side 16×16 or 16^2. `sides` says whether it was the last.
bool notation_count(Arena *arena, const char *text, size_t *count, bool *sides);

// 1/8, 2pi/16, 0.125 or 2^-3, into the number's h.
bool notation_width(Scope *constants, const char *text, Published *number);

#endif
