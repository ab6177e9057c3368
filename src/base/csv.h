// Reads and writes CSV. No written field can be mistaken for a formula by a spreadsheet.
#ifndef LDG_BASE_CSV_H
#define LDG_BASE_CSV_H

#include "base/text.h"

typedef struct {
  size_t line;
  const char **fields; // trimmed
  size_t count;
} Record;

typedef struct {
  Record *records;
  size_t count;
} Sheet;

// A comment starts with #. A line that starts with a spreadsheet's error value, such as #N/A, is
// data.
bool csv_is_comment(const char *line);

// Leaves out empty rows and comments.
bool csv_parse(Arena *arena, const char *file, const char *text, char delimiter, Sheet *sheet,
               Error *error);

// Each field is followed by a comma, and csv_end_record() turns the last comma into a line break.
// Numbers are written at full precision. NULL and NaN give empty fields.
void csv_add_text_field(Text *out, const char *text);
void csv_add_number_field(Text *out, double value);
void csv_end_record(Text *out);

#endif
