// Reads what convergence_test() of Trixi.jl prints: a block for each norm, with an error and its
// order (EOC) for each variable. It has no column for the mesh, which is halved from line to line.
#ifndef LDG_TABULAR_TEXT_TRIXI_H
#define LDG_TABULAR_TEXT_TRIXI_H

#include "tabular/common/grid.h"
#include "tabular/text/lines.h"

// Adds no lines to the table if the text has no such block. The errors get names such as l2(rho).
void trixi_split(Arena *arena, const TextLines *lines, PrintedTable *table);

#endif
