// Finds the powers of ten, such as ×10^-3, that a table gives once for a whole column of errors.
#ifndef LDG_PUBLISHED_UNITS_H
#define LDG_PUBLISHED_UNITS_H

#include "published/header.h"

// Takes a unit off the end of a heading, and sets `exponent` to a text such as e-3. A positive
// power stays, because authors use it both for a unit and for a factor that they have multiplied
// by.
const char *unit_removed(Arena *arena, const char *heading, const char **exponent);

// Does a label have a factor that scales nothing, as "all errors ×10^-3" does?
bool unit_is_mentioned(const char *label);

// Gives the columns the units from a line of their own, which is then emptied. The header's lines
// of numbers end before `end`.
bool units_read(Arena *arena, const PrintedTable *table, Header *header, size_t end, Error *error);

#endif
