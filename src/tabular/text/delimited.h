// Splits a file whose fields are separated by one character, such as a comma.
#ifndef LDG_TABULAR_TEXT_DELIMITED_H
#define LDG_TABULAR_TEXT_DELIMITED_H

#include "tabular/common/grid.h"
#include "tabular/text/lines.h"

bool delimited_split(Arena *arena, const char *text, char delimiter, PrintedTable *table,
                     Error *error);

// If the table starts with numbers, takes its header from a comment above them that has a field
// for each column.
void delimited_find_commented_header(Arena *arena, const TextLines *lines, char delimiter,
                                     PrintedTable *table);

#endif
