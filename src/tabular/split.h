// Splits a file into tables of fields, in whichever format it is written.
#ifndef LDG_TABULAR_SPLIT_H
#define LDG_TABULAR_SPLIT_H

#include "tabular/common/grid.h"

// A LaTeX or Markdown file may have several tables, or none. Any other file has one, which has no
// lines if the file has no columns of numbers.
bool split_into_tables(Arena *arena, const char *file, const char *text, PrintedTables *tables,
                       Error *error);

// Tables with the same header are joined, each under its caption. Different ones are refused.
bool split_into_table(Arena *arena, const char *file, const char *text, PrintedTable *table,
                      Error *error);

#endif
