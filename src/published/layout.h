// Reads the numbers of a table, whether its meshes run down or across, and its norms down or
// across.
#ifndef LDG_PUBLISHED_LAYOUT_H
#define LDG_PUBLISHED_LAYOUT_H

#include "published/grid.h"
#include "published/published.h"
#include "published/reading.h"

// Rewrites some of the table's fields on the way, such as the two halves of a split number.
bool layout_read(const TableReading *reading, PrintedTable *table, Publication *publication);

#endif
