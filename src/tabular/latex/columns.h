// Reads a table's column specification for the text that it prints around each cell.
#ifndef LDG_TABULAR_LATEX_COLUMNS_H
#define LDG_TABULAR_LATEX_COLUMNS_H

#include "tabular/latex/macros.h"

enum { MOST_COLUMNS = 200 };

// Each text is LaTeX, and empty if the specification has none.
typedef struct {
  const char *before, *after;  // from >{...} and <{...}
  const char *left, *right;    // from @{...} and !{...}
  const char *typed, *printed; // the separator of a D column, and what replaces it
  const char *siunitx;         // the options of an S column; NULL for any other
} LatexColumn;

typedef struct {
  LatexColumn *items;
  size_t count;
  const char *unknown; // the first part that was not understood, or NULL
} LatexColumns;

// `types` has a macro for each \newcolumntype, named by its letter. The caller checks the arena.
LatexColumns latex_columns_read(const Macros *types, const char *specification);

// The cell's LaTeX with all that its column adds. `follows_empty` tells of the cell to its left.
const char *latex_columns_fill(Arena *arena, const LatexColumns *columns, size_t index,
                               const char *cell, bool follows_empty);

#endif
