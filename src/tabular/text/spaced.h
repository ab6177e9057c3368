// Finds the table in a program's output, where spaces separate the columns and other text may
// stand around them.
#ifndef LDG_TABULAR_TEXT_SPACED_H
#define LDG_TABULAR_TEXT_SPACED_H

#include "tabular/common/grid.h"
#include "tabular/text/lines.h"

// Adds the lines of numbers to the table, with their headings and the labels of their blocks.
void spaced_split(Arena *arena, const TextLines *lines, PrintedTable *table);

#endif
