#include "base/csv.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  Arena *arena;
  const char *cursor;
  char delimiter;
  Place place;
} Reader;

static bool read_quoted(Reader *reader, Text *field, Error *error) {
  const Place opening = reader->place;
  for (reader->cursor++;; reader->cursor++) {
    if (!*reader->cursor)
      return REJECT_AT(error, opening,
                       "a quotation mark is never closed; add the second \", or delete the first");
    if (*reader->cursor == '"' && *++reader->cursor != '"')
      return true;
    reader->place.line += *reader->cursor == '\n';
    text_append(field, reader->cursor, 1);
  }
}

static const char *read_field(Reader *reader, Error *error) {
  Text field = {.arena = reader->arena};
  reader->cursor += strspn(reader->cursor, " ");
  if (*reader->cursor == '"')
    TRY(read_quoted(reader, &field, error));
  const size_t length = strcspn(reader->cursor, (const char[]){reader->delimiter, '\n', '\0'});
  text_append(&field, reader->cursor, length);
  reader->cursor += length;
  return string_trimmed(reader->arena, text_string(&field), field.length);
}

static bool read_record(Reader *reader, Sheet *sheet, Error *error) {
  Record record = {.line = reader->place.line};
  bool empty = true;
  for (;; reader->cursor++) {
    const char *field = read_field(reader, error);
    TRY(field);
    empty = empty && !*field;
    if (!PUSH(reader->arena, record.fields, record.count, field) ||
        *reader->cursor != reader->delimiter)
      break;
  }
  if (!empty)
    (void)PUSH(reader->arena, sheet->records, sheet->count, record);
  return arena_ok(reader->arena, error);
}

bool csv_is_comment(const char *line) {
  static const char *const failures[] = {"#N/A",   "#REF!", "#DIV/0!", "#VALUE!",
                                         "#NAME?", "#NUM!", "#NULL!"};
  for (size_t i = 0; i < COUNT(failures); i++)
    if (string_starts(line, failures[i]))
      return false;
  return *line == '#';
}

bool csv_parse(Arena *arena, const char *file, const char *text, char delimiter, Sheet *sheet,
               Error *error) {
  *sheet = (Sheet){0};
  Reader reader = {arena, text, delimiter, {.file = file, .line = 1}};
  for (; *reader.cursor; reader.place.line++) {
    if (csv_is_comment(reader.cursor))
      reader.cursor += strcspn(reader.cursor, "\n");
    else
      TRY(read_record(&reader, sheet, error));
    reader.cursor += *reader.cursor == '\n';
  }
  return true;
}

static bool is_plain_number(const char *field) {
  char *end = NULL;
  return isfinite(strtod(field, &end)) && !*end;
}

void csv_add_text_field(Text *out, const char *text) {
  const char *field = text ? text : "";
  const bool quoted = *field == '#' || strpbrk(field, ",;\"\n\r\t"); // A bare # starts a comment.
  if (quoted)
    text_add(out, "\"");
  // A leading apostrophe tells a spreadsheet that this is no formula.
  if (*field && strchr("=+-@\t\r", *field) && !is_plain_number(field))
    text_add(out, "'");
  for (; *field; field++)
    text_append(out, *field == '"' ? "\"\"" : field, *field == '"' ? 2 : 1);
  text_add(out, quoted ? "\"," : ",");
}

void csv_add_number_field(Text *out, double value) {
  SCRATCH scratch = {0};
  text_add(out, isnan(value) ? "" : string_of_double(&scratch, value));
  text_add(out, ",");
  out->arena->exhausted |= scratch.exhausted;
}

void csv_end_record(Text *out) {
  if (out->length)
    out->bytes[out->length - 1] = '\n';
}
