// Finds the tables in a paper's LaTeX, and splits them into fields.
#ifndef LDG_TABULAR_LATEX_TABLES_H
#define LDG_TABULAR_LATEX_TABLES_H

#include "tabular/common/grid.h"

bool latex_tables_find(Arena *arena, const char *file, const char *text, PrintedTables *tables,
                       Error *error);

#endif
