// A formula as LaTeX mathematics. Brackets come from the tree, never from what was typed.
#ifndef LDG_FORMULA_TYPESET_H
#define LDG_FORMULA_TYPESET_H

#include "formula/symbol.h"
#include "formula/syntax.h"

// Typesets for running text. The tree must have been accepted by a Scope, which checks names and
// argument counts.
const char *typeset_formula(Arena *arena, const Syntax *syntax);

// Typesets for a displayed equation, with stacked fractions where running text has a slash.
const char *typeset_displayed(Arena *arena, const Syntax *syntax);

// As typeset_formula(), but a = b at the top is an equation and not a truth value.
const char *typeset_equation(Arena *arena, const Syntax *syntax);

// One side of a condition, whose integrals run between these ends of the domain.
const char *typeset_in_condition(Arena *arena, const Syntax *side, const char *const ends[2],
                                 bool displayed);

// Parses and typesets text that is known to be a valid formula. Gives "" if memory runs out.
const char *typeset_text(Arena *arena, const char *text);

#endif
