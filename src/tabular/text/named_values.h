// Splits one line such as "CG: h = 0.1, L2 error = 4.1e-2" into its names and their values.
#ifndef LDG_TABULAR_TEXT_NAMED_VALUES_H
#define LDG_TABULAR_TEXT_NAMED_VALUES_H

#include "tabular/text/lines.h"

typedef struct {
  Names names, values; // A value has all that follows its number, as 4 × 10^-2 and 900 ms do.
  const char *prefix;  // the text before the first name, such as CG; it may be empty
  const char *remarks; // any other text that is no name or value; it may be empty
} NamedValues;

NamedValues named_values_in(Arena *arena, const TextLine *line);

#endif
