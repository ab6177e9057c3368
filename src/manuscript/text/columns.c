#include "manuscript/text/columns.h"

#include "study/measure.h"

#include <math.h>

static bool same_column(const Run *a, const Run *b) {
  SCRATCH scratch = {0};
  return string_is(run_column(&scratch, a), run_column(&scratch, b));
}

const Run *columns_run_in(const Row *row, const Run *column) {
  for (size_t i = 0; i < row->count; i++)
    if (same_column(&row->runs[i], column))
      return &row->runs[i];
  return NULL;
}

static void add_column(Arena *arena, Columns *columns, const Run *run) {
  for (size_t c = 0; c < columns->count; c++)
    if (same_column(columns->runs[c], run))
      return;
  if (!PUSH(arena, columns->runs, columns->count, run))
    return;
  for (size_t c = columns->count - 1;
       c && columns->runs[c - 1]->computation->mesh.cells > run->computation->mesh.cells &&
       !run->value;
       c--) {
    columns->runs[c] = columns->runs[c - 1];
    columns->runs[c - 1] = run;
  }
}

Columns columns_of(Arena *arena, const Study *study) {
  Columns columns = {0};
  FOR_EACH(row, study->rows, study->count) {
    columns.have_orders |= row->count > 1 && !isnan(order_step(row->runs));
    for (size_t i = 0; i < row->count; i++)
      add_column(arena, &columns, &row->runs[i]);
  }
  return columns;
}
