// Spells out the indices 1 and 2 as H1 and H2, in a table that has a norm with the index 0.
#ifndef LDG_PUBLISHED_SOBOLEV_H
#define LDG_PUBLISHED_SOBOLEV_H

#include "published/grid.h"

void sobolev_spell_out(Arena *arena, PrintedTable *table);

#endif
