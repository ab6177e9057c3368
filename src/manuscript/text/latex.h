// Users' text and our numbers in a form that is safe to hand to LaTeX.
#ifndef LDG_MANUSCRIPT_TEXT_LATEX_H
#define LDG_MANUSCRIPT_TEXT_LATEX_H

#include "base/text.h"

// Prints as typed.
const char *latex_text(Arena *arena, const char *text);

// For a key that LaTeX compares and never reads: the same as its \pdfescapehex gives.
const char *latex_hex(Arena *arena, const char *text);

// In mathematics mode: 7.1 x 10^-2 to so many significant digits.
const char *latex_scientific(Arena *arena, double value, int digits);

// In mathematics mode, with no more digits than it needs, and at most `digits`.
const char *latex_general(Arena *arena, double value, int digits);

#endif
