// Names and numbers: the leaves of a typeset formula.
#ifndef LDG_FORMULA_SYMBOL_H
#define LDG_FORMULA_SYMBOL_H

#include "base/text.h"

// The name of a call that is an integral. No user can type it.
#define INTEGRAL_SIGN "∫"

// A name that ends in one or two primes is set as a derivative in x.
const char *typeset_name(Arena *arena, const char *name);

// As in v_{t}, or u_{1,xx} for a name that has a subscript already.
const char *typeset_derivative(Arena *arena, const char *name, const char *variables);

// Sets digits such as 2.5e-03 with a power of ten.
const char *typeset_number(Arena *arena, const char *digits);

#endif
