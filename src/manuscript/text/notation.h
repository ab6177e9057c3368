// Marks the symbols that an author can replace with \ldgsetup.
#ifndef LDG_MANUSCRIPT_TEXT_NOTATION_H
#define LDG_MANUSCRIPT_TEXT_NOTATION_H

#include "problem/problem.h"

// If no macro has that name, LaTeX prints the usual symbol. So a paper's copy of an older style
// works too.
#define SYMBOL(key, usual) "\\csname ldgsymbol:" key "\\endcsname{" usual "}"
#define SYMBOL_J SYMBOL("cells", "J")
#define SYMBOL_H SYMBOL("h", "h")
#define SYMBOL_R SYMBOL("degree", "r")
#define SYMBOL_U SYMBOL("unknown", "u")

// Marks u in a problem's formulas, and also J and h unless the problem defines them itself. The
// text starts in mathematics mode if `is_math` is set.
const char *notation_mark(Arena *arena, const Problem *problem, const char *latex, bool is_math);

// Replaces each mark by its usual symbol.
void notation_remove_marks(Text *latex);

// The other symbols of the problem, which an author's must not repeat.
Names notation_taken(Arena *arena, const Problem *problem);

#endif
