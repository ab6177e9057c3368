// Reads the points of a function under `tables` from two columns of a file.
#ifndef LDG_PROBLEM_TABLE_FILE_H
#define LDG_PROBLEM_TABLE_FILE_H

#include "formula/table.h"
#include "input/entry.h"

// Sets the points of a table that has its name and its file. `picked` names the column of the
// argument and that of the value, each by heading or number. It is empty for a file of two columns.
bool table_parse(Arena *arena, const char *text, const List *picked, Table *table, Error *error);

#endif
