// What the table of a study shows, in every format that people read.
#ifndef LDG_CLI_TABLE_CONTENTS_H
#define LDG_CLI_TABLE_CONTENTS_H

#include "study/common/study.h"

// A table of another program's results has all its values, unless `norms` chooses.
Quantities contents_quantities(Arena *arena, const Study *study);

// "L2 error", "velocity error" or "seconds"
const char *contents_heading(Arena *arena, Quantity quantity);

// The heading of the swept setting's column; NULL if the rows vary only the mesh.
const char *contents_sweep(const Study *study);

// The run's entry in that column, or NULL.
const char *contents_swept(const Run *run);

// The run's number of cells, or what a data file counts in their place; 0 if it counts nothing.
size_t contents_cells(const Run *run);

// Does some row take its errors from a finer run, for want of an exact solution?
bool contents_are_estimated(const Study *study);

#endif
