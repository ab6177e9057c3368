// A table as lines of fields, whether it came from a CSV file or from LaTeX.
#ifndef LDG_PUBLISHED_GRID_H
#define LDG_PUBLISHED_GRID_H

#include "base/file.h"

typedef struct {
  const char *typed, *plain; // In LaTeX's fields both are plain.
  bool continues;            // It is the same field as the one to its left.
} TableField;

typedef struct {
  size_t number; // in the file
  TableField *fields;
  size_t count;
} Line;

typedef struct {
  const char *file;
  Line *lines;
  size_t count;
  bool from_latex;
  Names doubts; // warnings about LaTeX that may not have been read as TeX prints it
} PrintedTable;

// Each doubt is told once, at its first line.
void table_add_doubt(Arena *arena, PrintedTable *table, size_t line, const char *doubt);
void table_add_unknown(Arena *arena, PrintedTable *table, size_t line, const Names *commands);

// An empty one past the line's end.
static inline TableField line_field(const Line *line, size_t column) {
  return column < line->count ? line->fields[column] : (TableField){"", "", false};
}

#endif
