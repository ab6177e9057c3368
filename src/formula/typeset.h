// A formula as LaTeX mathematics. Brackets come from the tree, never from what was typed.
#ifndef LDG_FORMULA_TYPESET_H
#define LDG_FORMULA_TYPESET_H

#include "formula/symbol.h"
#include "formula/syntax.h"

// For running text. The tree must have been accepted by a Scope, which checks names and argument
// counts.
const char *typeset_formula(Arena *arena, const Syntax *syntax);

// For a display, which has room for x over 2 where the text has x/2.
const char *typeset_displayed(Arena *arena, const Syntax *syntax);

// As typeset_formula(), but a = b at the top is an equation and not a truth value.
const char *typeset_equation(Arena *arena, const Syntax *syntax);

// From text that has been read as a formula before, so that only lack of memory can fail it.
const char *typeset_text(Arena *arena, const char *text);

#endif
