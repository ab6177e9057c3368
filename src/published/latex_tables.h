// Finds the tables in a paper's LaTeX, and splits them into fields.
#ifndef LDG_PUBLISHED_LATEX_TABLES_H
#define LDG_PUBLISHED_LATEX_TABLES_H

#include "published/grid.h"

typedef struct {
  PrintedTable table;
  size_t line;         // where it starts
  const char *caption; // empty if it has none
} LatexTable;

typedef struct {
  LatexTable *items;
  size_t count;
  size_t hidden_line; // where the first tabular that TeX passes over starts; 0 if there is none
} LatexTables;

bool latex_tables_find(Arena *arena, const char *file, const char *text, LatexTables *tables,
                       Error *error);

#endif
