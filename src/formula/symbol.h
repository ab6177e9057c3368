// Names and numbers: the leaves of a typeset formula.
#ifndef LDG_FORMULA_SYMBOL_H
#define LDG_FORMULA_SYMBOL_H

#include "base/text.h"

const char *typeset_name(Arena *arena, const char *name);

// Sets digits such as 2.5e-03 with a power of ten.
const char *typeset_number(Arena *arena, const char *digits);

#endif
