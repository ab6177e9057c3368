// What heads a row or a column of a table, and names a curve in a figure.
#ifndef LDG_MANUSCRIPT_TEXT_LABELS_H
#define LDG_MANUSCRIPT_TEXT_LABELS_H

#include "study/study.h"

// The symbol of a setting, in mathematics mode; NULL if it has none.
const char *label_symbol(Key key);

// The swept setting's symbol, and a value of it; in text mode.
const char *label_sweep(Arena *arena, const Study *study);
const char *label_swept_value(Arena *arena, const Run *run);

// "J", "8" and "J = 8", or in a sweep its setting and value; in text mode.
const char *label_heading(Arena *arena, const Run *run);
const char *label_entry(Arena *arena, const Run *run);
const char *label_column(Arena *arena, const Run *run);

// "r = 2" for a row that is named by its degree, and otherwise its label; in text mode.
const char *label_row(Arena *arena, const Row *row);

// In text mode.
const char *label_norm(QuantityKind norm);

#endif
