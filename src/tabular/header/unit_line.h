// Reads a line of a table that has only units, such as ×10^-3, for the columns above it.
#ifndef LDG_TABULAR_HEADER_UNIT_LINE_H
#define LDG_TABULAR_HEADER_UNIT_LINE_H

#include "tabular/header/header.h"

// Gives the columns the units from a line of their own, which is then emptied. The header's lines
// of numbers end before `end`.
bool unit_line_read(Arena *arena, const PrintedTable *table, Header *header, size_t end,
                    Error *error);

#endif
