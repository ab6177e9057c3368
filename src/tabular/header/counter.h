// Recognises a column that only numbers the meshes or the lines, as "cycle" does with 0, 1, 2.
// As a label it would put each line into a row of its own, and no order could be computed.
#ifndef LDG_TABULAR_HEADER_COUNTER_H
#define LDG_TABULAR_HEADER_COUNTER_H

#include "tabular/header/header.h"

// Looks at the table's lines from the header's end up to `end`.
bool column_is_counter(Arena *arena, const PrintedTable *table, const Header *header, size_t end,
                       size_t column);

#endif
