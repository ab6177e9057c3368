// Rewrites fields whose meaning depends on other fields, so that each can then be read alone.
#ifndef LDG_PUBLISHED_REWRITE_H
#define LDG_PUBLISHED_REWRITE_H

#include "published/grid.h"
#include "published/header.h"

// Joins the numbers that LaTeX aligns by splitting them over two columns.
bool split_join(Arena *arena, const Header *header, Line *line, Place place, Error *error);

// Spells out the indices 1 and 2 as H1 and H2, in a table that has a norm with the index 0.
void sobolev_spell_out(Arena *arena, PrintedTable *table);

#endif
