// Finds the lines of a program's output that start as its lines of numbers do, but go on otherwise.
#ifndef LDG_TABULAR_TEXT_ODD_LINES_H
#define LDG_TABULAR_TEXT_ODD_LINES_H

#include "tabular/common/grid.h"
#include "tabular/text/lines.h"

bool odd_line_starts_with_a_number(const TextLine *line);

// A line such as "64 diverged" beside lines of numbers is one of them, so that it is not lost.
bool odd_line_is_a_row(const TextLines *lines, const TextLine *line);

// Refuses the table for a line of the body that would shift or scale its columns.
void odd_lines_refuse(Arena *arena, const TextLines *body, const Names *headings,
                      PrintedTable *table);

#endif
