// Judges whether the counts in another program's file measure its meshes, as the orders assume.
#ifndef LDG_STUDY_DATA_DATA_COUNTS_H
#define LDG_STUDY_DATA_DATA_COUNTS_H

#include "study/data/data_row.h"

// The mesh's width according to its count, up to a factor that the whole row shares.
double counts_width(const DataRow *row, const Published *number);

// Does each mesh have a count, and do the counts agree with any printed widths?
bool counts_give_widths(const DataRow *row);

// Why orders from the counts may be wrong, with the remedy; NULL if nothing suggests it. The meshes
// must be sorted.
const char *counts_doubt(Arena *arena, const DataRow *row);

#endif
