// Reads formulas in a scope, and adds names to it.
#ifndef LDG_FORMULA_SCOPE_H
#define LDG_FORMULA_SCOPE_H

#include "formula/names.h"

bool scope_define(Scope *scope, const char *name, Place place, const Source *source, Error *error);
bool scope_add_table(Scope *scope, const Table *table, Place place, Error *error);

// Refuses a formula that depends on any variable but those `allowed`; `role` is for that message.
bool scope_formula(Scope *scope, const Source *source, Variables allowed, const char *role,
                   Formula *formula, Error *error);

// Like scope_formula(), but an equation a = b stands for a - b.
bool scope_equation(Scope *scope, const Source *source, Variables allowed, const char *role,
                    Formula *formula, Error *error);

// Evaluates a formula that must be constant and finite.
bool scope_number(Scope *scope, const Source *source, const char *role, double *value,
                  Error *error);

#endif
