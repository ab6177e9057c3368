// A table as lines of fields, whether it came from a CSV file or from LaTeX.
#ifndef LDG_PUBLISHED_GRID_H
#define LDG_PUBLISHED_GRID_H

#include "base/file.h"

typedef struct {
  const char *typed, *plain; // before and after latex_plain(); both are plain in a LaTeX table
  bool continues;            // It is a further column of a \multicolumn.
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
  Names warnings; // about LaTeX that may not have been read as TeX prints it
} PrintedTable;

// A warning that repeats is given only for its first line.
void table_warn(Arena *arena, PrintedTable *table, size_t line, const char *warning);
void table_warn_of_unknown(Arena *arena, PrintedTable *table, size_t line, const Names *commands);

// Past the line's end, the field is empty.
static inline TableField line_field(const Line *line, size_t column) {
  return column < line->count ? line->fields[column] : (TableField){"", "", false};
}

#endif
