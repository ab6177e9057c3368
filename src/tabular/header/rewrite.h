// Rewrites fields whose meaning depends on other fields, so that each can then be read alone.
#ifndef LDG_TABULAR_HEADER_REWRITE_H
#define LDG_TABULAR_HEADER_REWRITE_H

#include "tabular/common/grid.h"
#include "tabular/header/header.h"

// Where a line has too few fields and does not show which, it lacks its orders. Any other such line
// is refused, unless its fields stand under the first columns.
bool gaps_fill(Arena *arena, const Header *header, Line *line, bool is_first, Place place,
               Error *error);

// Joins the numbers that LaTeX aligns by splitting them over two columns.
bool split_join(Arena *arena, const Header *header, Line *line, Place place, Error *error);

// Spells out the indices 1 and 2 as H1 and H2, in a table that has a norm with the index 0.
void sobolev_spell_out(Arena *arena, PrintedTable *table);

#endif
