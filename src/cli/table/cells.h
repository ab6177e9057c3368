// A study's table as columns of cells, for the formats that go into a document.
#ifndef LDG_CLI_TABLE_CELLS_H
#define LDG_CLI_TABLE_CELLS_H

#include "study/common/study.h"

// One content in two spellings. Both are NULL in an empty cell.
typedef struct {
  const char *plain, *latex;
} TableCell;

typedef struct {
  TableCell heading;
  TableCell *cells; // one for each run
  bool names_rows;
} TableColumn;

typedef struct {
  const Run **runs;
  size_t run_count;
  TableColumn *columns;
  size_t count;
} CellTable;

// A column that would be empty is left out. If memory runs out, the arena says so.
CellTable cells_of_study(Arena *arena, const Study *study);

#endif
