// Reads the numbers of a table, whether its meshes run down or across, and its norms down or
// across.
#ifndef LDG_PUBLISHED_LAYOUT_H
#define LDG_PUBLISHED_LAYOUT_H

#include "published/published.h"
#include "tabular/common/grid.h"
#include "tabular/header/reading.h"

// Rewrites some of the table's fields on the way, such as the two halves of a split number.
bool layout_read(const TableReading *reading, PrintedTable *table, Publication *publication);

// The same for a file's text, in any format.
bool publication_parse(const TableReading *reading, const char *file, const char *text,
                       Publication *publication);

#endif
