// Finds the columns of lines whose fields only spaces separate, and puts headings above them.
#ifndef LDG_TABULAR_TEXT_ALIGNMENT_H
#define LDG_TABULAR_TEXT_ALIGNMENT_H

#include "tabular/common/grid.h"
#include "tabular/text/lines.h"

typedef struct {
  Extent extent;                // of all its entries
  bool flush_left, flush_right; // They all start, or all end, at one place.
  bool starts_empty; // It has no number on the first line, as a column of orders has none.
} TextColumn;

typedef struct {
  TextColumn *columns;
  size_t count;
  bool is_aligned;        // No two columns overlap.
  bool starts_with_index; // The first column counts 0, 1, 2, ... or 1, 2, 3, ...
} Alignment;

// The columns are those of the lines that have the most words.
Alignment alignment_find(Arena *arena, const TextLine lines[], size_t count);

// The fields of a line of numbers, with an empty one wherever its place shows that one is missing.
Names alignment_fields(Arena *arena, const Alignment *alignment, const TextLine *line, Gaps *gaps);

// A heading for each column, some of which may be empty. There are none if the line does not fit.
Names alignment_headings(Arena *arena, const Alignment *alignment, const TextLine *line);

// The same for a line that names groups of columns, each at the first column of its group.
Names alignment_groups(Arena *arena, const Alignment *alignment, const TextLine *line,
                       const Names *headings);

#endif
