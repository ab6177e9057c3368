// Explains unknown names that point to another kind of problem, such as uyy or v_x.
#ifndef LDG_FORMULA_UNSUPPORTED_H
#define LDG_FORMULA_UNSUPPORTED_H

#include "formula/unknowns.h"

#define HOW_TO_WRITE_A_SYSTEM                                                                      \
  "for a system, give one equation for each unknown, as in 'F: {u: -uxx + v, v: -vxx - u}'"
#define HOW_TO_FIND_A_PARAMETER                                                                    \
  "to find a constant, give its first guess and one more condition, as in "                        \
  "'parameters: {lambda: 10}' and 'conditions: [ux(0) = 1]'"
#define HOW_TO_LOWER_THE_ORDER                                                                     \
  "derivatives above the second need a further unknown. With m = uxx, the equation uxxxx = 1 is "  \
  "the system 'F: {u: m - uxx, m: 1 - mxx}', and uxxx is mx"

// Appends an explanation, or returns false if there is none. `role` is the formula's YAML key.
bool unsupported_explain_name(const Unknowns *unknowns, const char *name, const char *role,
                              Error *error);

// Appends a hint for a name such as lambda or v, which may be meant as a further unknown.
void unsupported_add_hint(const char *name, Error *error);

// Is a formula in this role a boundary condition?
bool unsupported_role_is_an_end(const char *role);

#endif
