// Tells the user how each column was read, and how to say what an unclear one means.
#ifndef LDG_TABULAR_HEADER_ADVICE_H
#define LDG_TABULAR_HEADER_ADVICE_H

#include "tabular/header/body.h"

// Ends a message with the `columns` line to paste. It has what is stated already, and a guess for
// each column that has no role, or that `doubted` marks. That array may be NULL.
void advice_append(const Body *body, const bool doubted[], Error *message);

// The `columns` line with what is stated already, and with this role for the column.
const char *advice_line(const Body *body, size_t column, Role role);

// Adds a line such as "column 2, 'e_u': error velocity" for each column.
void advice_list_readings(const Body *body, Names *readings);

#endif
