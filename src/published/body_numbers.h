// Reads the numbers in the lines under one header. Each takes its labels from its column, its line
// and its block of lines.
#ifndef LDG_PUBLISHED_BODY_NUMBERS_H
#define LDG_PUBLISHED_BODY_NUMBERS_H

#include "published/published.h"
#include "tabular/header/body.h"

typedef struct {
  const TableReading *reading;
  Arena *arena;
  const PrintedTable *table;
  Publication *publication;
  Header header;
  size_t end;         // the line after the last one under this header
  size_t from, to;    // the columns whose numbers are being read
  const char **above; // each column's latest label
  Labels block;       // from the latest line that has only a label
  size_t block_line;  // the number of that line, or of the header if that is later
  Labels last;        // of the error that was read last
  bool has_last;
  size_t counted; // how many numbers the table has up to `end`
} Layout;

static inline Place layout_place(const Layout *layout, size_t line) {
  return (Place){layout->table->file, layout->table->lines[line].number, 0};
}

static inline Body layout_body(Layout *layout) {
  return (Body){layout->reading, layout->arena, layout->table, &layout->header, layout->end};
}

// Adds the numbers to the layout's publication.
bool body_numbers_read(Layout *layout);

#endif
