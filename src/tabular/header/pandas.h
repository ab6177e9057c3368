// Recognises the header that pandas writes for columns of several levels (a MultiIndex).
#ifndef LDG_TABULAR_HEADER_PANDAS_H
#define LDG_TABULAR_HEADER_PANDAS_H

#include "tabular/common/grid.h"

// Refuses such a table, because the name of a level would pass for the heading of the first column.
bool pandas_check_levels(Arena *arena, const PrintedTable *table, Error *error);

#endif
