// Turns a syntax tree into nodes of a graph.
#ifndef LDG_FORMULA_LOWERING_H
#define LDG_FORMULA_LOWERING_H

#include "formula/names.h"

// An equation a = b stands for a - b. `role` names the formula in messages.
bool lower_formula(Scope *scope, const Source *source, const Syntax *syntax, const char *role,
                   Formula *formula, Error *error);

#endif
