// Explains unknown names that point to an unsupported kind of problem, such as uyy or v_x.
#ifndef LDG_FORMULA_UNSUPPORTED_H
#define LDG_FORMULA_UNSUPPORTED_H

#include "base/text.h"

#define NO_SYSTEMS                                                                                 \
  "systems are not supported: there is one equation, for u. Eliminate the other unknowns, if "     \
  "that leaves an equation of second order"
#define NO_UNKNOWN_PARAMETERS                                                                      \
  "unknown parameters, such as an eigenvalue, are not supported; define the parameter and "        \
  "'sweep' it"

// Appends an explanation, or returns false if there is none. `role` is the formula's YAML key.
bool unsupported_explain_name(const char *name, const char *role, Error *error);

// Appends a hint for a name such as lambda or v, which may be meant as a second unknown.
void unsupported_add_hint(const char *name, Error *error);

#endif
