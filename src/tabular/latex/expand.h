// Reduces a LaTeX file to the text that TeX would typeset, with the file's own macros expanded.
#ifndef LDG_TABULAR_LATEX_EXPAND_H
#define LDG_TABULAR_LATEX_EXPAND_H

#include "base/text.h"

// A place where TeX may print something else.
typedef struct {
  size_t offset, line;
  const char *macro; // whose definition is in doubt; NULL for a conditional that is not decided
} Doubt;

typedef struct {
  const char *text; // It has the lines of the file; see source_is_line_end().
  Doubt *doubts;    // in the order of the text
  size_t doubt_count;
  size_t hidden_line; // where the first tabular that TeX passes over starts; 0 if there is none
} Expansion;

// Both branches of a conditional that cannot be decided are kept. The caller checks the arena.
Expansion latex_expand(Arena *arena, const char *text);

#endif
