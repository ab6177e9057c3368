// A table as lines of fields, whatever kind of file it came from.
#ifndef LDG_TABULAR_COMMON_GRID_H
#define LDG_TABULAR_COMMON_GRID_H

#include "base/file.h"

typedef struct {
  const char *typed, *plain; // before and after latex_plain(); both are plain in a LaTeX table
  bool continues;            // It is a further column of a \multicolumn.
  const char *former;        // the plain text before it was rewritten; NULL if it was not
} TableField;

// Where spaces separate the fields, a line with too few of them may not show which are missing.
typedef enum {
  GAPS_KNOWN,
  GAPS_PERHAPS_AT_END, // Its fields stand under the first columns.
  GAPS_UNKNOWN
} Gaps;

typedef struct {
  size_t number; // in the file
  TableField *fields;
  size_t count;
  Gaps gaps;
} Line;

typedef struct {
  const char *file;
  size_t line;         // where it starts
  const char *caption; // NULL or empty if it has none
  Line *lines;
  size_t count;
  bool from_latex;
  bool is_spaced;     // It is a program's output, with no delimiter between the fields.
  size_t misfit_line; // of known headings that do not fit the columns below them; else 0
  Place odd_place;    // of the first line for which the table must be refused
  const char *oddity; // what is wrong with that line; NULL if there is no such line
  Names warnings;     // about what may not have been read as its author meant it
} PrintedTable;

typedef struct {
  PrintedTable *items;
  size_t count;
  size_t hidden_line; // where the first tabular that TeX passes over starts; 0 if there is none
} PrintedTables;

// A warning that repeats is given only for its first line.
void table_warn(Arena *arena, PrintedTable *table, size_t line, const char *warning);
void table_warn_of_unknown(Arena *arena, PrintedTable *table, size_t line, const Names *commands);

// Only the first refusal counts. It takes effect if this way of splitting the file is chosen.
void table_refuse(PrintedTable *table, size_t line, const char *oddity);

// Adds a line of fields from a text file. They may have LaTeX in them.
void table_add_line(Arena *arena, PrintedTable *table, size_t number, const Names *fields);

// Past the line's end, the field is empty.
static inline TableField line_field(const Line *line, size_t column) {
  return column < line->count ? line->fields[column] : (TableField){"", "", false, NULL};
}

// How many of the line's fields are numbers, and how many are not empty.
size_t line_numbers(const Line *line);
size_t line_entries(const Line *line);

bool lines_are_equal(const Line *a, const Line *b);

#endif
