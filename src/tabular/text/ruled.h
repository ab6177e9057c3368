// Finds the tables that are drawn with bars and rules, as in Markdown.
#ifndef LDG_TABULAR_TEXT_RULED_H
#define LDG_TABULAR_TEXT_RULED_H

#include "tabular/common/grid.h"

// A table's caption is the last line of text above it.
PrintedTables ruled_tables_find(Arena *arena, const char *file, const char *text);

#endif
