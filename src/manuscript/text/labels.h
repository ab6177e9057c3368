// The columns of a study's table, and the labels of its rows, its columns and a figure's curves.
#ifndef LDG_MANUSCRIPT_TEXT_LABELS_H
#define LDG_MANUSCRIPT_TEXT_LABELS_H

#include "manuscript/text/notation.h"
#include "study/common/study.h"

#define LABEL_CELLS "$" SYMBOL_J "$"
#define LABEL_UNKNOWNS SYMBOL("dofs", "unknowns")

// Rows may have different meshes. The table has a column for every mesh of any row.
typedef struct {
  const Run **runs; // one run from each column, in order
  size_t count;
  bool have_orders;
} Columns;

Columns columns_of(Arena *arena, const Study *study);

// The row's run in the same column as `column`; NULL if it has none.
const Run *columns_run_in(const Row *row, const Run *column);

// The symbol of a setting, in mathematics mode; NULL if it has none.
const char *label_symbol(Key key);

// "J", "8" and "J = 8", or in a sweep its setting and value; in text mode.
const char *label_heading(Arena *arena, const Run *run);
const char *label_entry(Arena *arena, const Run *run);
const char *label_column(Arena *arena, const Run *run);

// "r = 2" for a row that is named by its degree, and otherwise its label; in text mode. It is empty
// for a study's only row, if that has no name but its file's.
const char *label_row(Arena *arena, const Row *row);

// The error or value of this name, in text mode: "L^2" in a table, and "L^2 error" on an axis.
const char *label_quantity(Arena *arena, const Study *study, const char *name);
const char *label_error(Arena *arena, const Study *study, const char *name);

#endif
