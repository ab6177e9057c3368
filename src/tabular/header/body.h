// What the entries under a heading look like.
#ifndef LDG_TABULAR_HEADER_BODY_H
#define LDG_TABULAR_HEADER_BODY_H

#include "tabular/header/header.h"
#include "tabular/header/reading.h"

// A header, with the lines from its end up to `end`.
typedef struct {
  const TableReading *reading;
  Arena *arena;
  const PrintedTable *table;
  Header *header;
  size_t end;
} Body;

typedef struct {
  size_t numbers, words; // how many entries are numbers such as 0.1 or 1/10, and how many are not
  size_t rises, falls;   // from one number to the next
  bool are_whole, are_positive, has_negatives;
  bool count_by_one; // Each rise is by 1.
  bool starts_empty; // The first line of numbers has none here.
  double first, last;
} Entries;

Entries body_entries(const Body *body, size_t column);

// Is each entry the ratio of the two latest numbers in the column `of`?
bool body_has_ratios(const Body *body, size_t column, size_t of);

// Do two lines differ in this column, but have the same mesh and the same other labels?
bool body_needs_label(const Body *body, size_t column);

#endif
