// Reads output in which each line names its own numbers, as "h = 0.1, L2 error = 4.1e-2" does.
#ifndef LDG_TABULAR_TEXT_ASSIGNMENTS_H
#define LDG_TABULAR_TEXT_ASSIGNMENTS_H

#include "tabular/common/grid.h"
#include "tabular/text/lines.h"

// Each name becomes a column. Adds nothing unless two or more lines start with the same names.
void assignments_split(Arena *arena, const TextLines *lines, PrintedTable *table);

#endif
