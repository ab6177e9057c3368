// The columns of a study's table. Rows may have different meshes; the columns are all of them.
#ifndef LDG_MANUSCRIPT_TEXT_COLUMNS_H
#define LDG_MANUSCRIPT_TEXT_COLUMNS_H

#include "study/study.h"

typedef struct {
  const Run **runs; // one from each, in order
  size_t count;
  bool have_orders;
} Columns;

Columns columns_of(Arena *arena, const Study *study);

// NULL if the row has none in the column of this other run.
const Run *columns_run_in(const Row *row, const Run *column);

#endif
