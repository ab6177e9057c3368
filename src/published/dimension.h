// Tells whether two meshes count all cells of a plane or a solid. An order that is computed from
// such counts as if they lay along one side comes out two or three times too small.
#ifndef LDG_PUBLISHED_DIMENSION_H
#define LDG_PUBLISHED_DIMENSION_H

#include "published/published.h"

// Returns 2 or 3 if both numbers have the cells and unknowns of continuous elements on a uniformly
// divided square or cube, such as 16 cells with 25 unknowns and 64 with 81. Otherwise returns 0.
size_t dimension_of_meshes(const Published *coarse, const Published *fine);

// Do the unknowns grow so much faster than the counts that these must lie along one side?
bool dimension_counts_a_side(const Published *coarse, const Published *fine);

// Weaker than dimension_of_meshes(): the counts look as they would in several dimensions, but do
// not prove it.
bool dimension_is_doubtful(const Published *coarse, const Published *fine);

#endif
