#include "problem/table_file.h"

#include "tabular/common/notation.h"
#include "tabular/header/statement.h"
#include "tabular/split.h"

typedef struct {
  Arena *arena;
  const Table *table;
  PrintedTable printed;
  const Line *header; // NULL if there is none
  bool picks;
  size_t columns[2];
  Error *error;
} Reader;

// The line's argument and value as text. If no columns are picked, empty fields do not count, since
// spreadsheets leave them. False if the line then has more than two entries.
static bool pair_in(const Reader *reader, const Line *line, const char *pair[2]) {
  size_t count = 0;
  for (size_t i = 0; i < 2; i++)
    pair[i] = reader->picks ? line_field(line, reader->columns[i]).plain : "";
  FOR_EACH(field, line->fields, reader->picks ? 0 : line->count)
    if (*field->plain && count++ < 2)
      pair[count - 1] = field->plain;
  return count <= 2;
}

static bool read_point(const Reader *reader, const Line *line, const char *pair[2],
                       Printed point[2]) {
  return line->gaps == GAPS_KNOWN && pair_in(reader, line, pair) &&
         notation_number(reader->arena, pair[0], &point[0]) &&
         notation_number(reader->arena, pair[1], &point[1]);
}

// A line such as "n/a,5" is a point with a number missing, and no heading. But pandas heads a
// series without a name ",0". Under another line of headings, no line with a value is a heading.
static bool is_heading(const Reader *reader, const Line *line) {
  const char *first = line_field(line, reader->picks ? reader->columns[0] : 0).plain;
  const char *second = line_field(line, reader->picks ? reader->columns[1] : 1).plain;
  if (!*first && string_is(second, "0"))
    return true;
  if (line > reader->printed.lines && line_entries(line - 1) > 1 &&
      notation_is_number(reader->arena, second))
    return false;
  return !notation_is_number(reader->arena, first) && !(*first == '#' && line_numbers(line)) &&
         !((notation_is_gap(first) || notation_looks_numeric(first) || *first == '?') &&
           (*first || line_entries(line) == 1 || reader->picks) &&
           notation_is_number(reader->arena, second)) &&
         line_numbers(line) < 2;
}

// Headings may be numbers, as in "T,300,400". The header then shows itself by a word that is
// picked.
static bool has_a_picked_word(const Line *line, const List *picked) {
  FOR_EACH(entry, picked->items, picked->count)
    FOR_EACH(field, line->fields, line->count)
      if (!notation_looks_numeric(field->plain) &&
          key_matches(entry->source.text, *field, MATCH_LOOSELY))
        return true;
  return false;
}

// The last line above the numbers; NULL if there is none.
static const Line *header_of(const PrintedTable *printed, const List *picked) {
  const Line *header = NULL;
  FOR_EACH(line, printed->lines, printed->count) {
    if (line_numbers(line) > 1 || notation_looks_numeric(line_field(line, 0).plain))
      return has_a_picked_word(line, picked) ? line : header;
    if (!header || line_entries(line) >= line_entries(header))
      header = line;
  }
  return header;
}

static bool pick_column(Reader *reader, const Entry *entry, size_t *column) {
  const Line *header = reader->header;
  const char *key = entry->source.text;
  size_t width = 0;
  FOR_EACH(line, reader->printed.lines, reader->printed.count)
    width = line->count > width ? line->count : width;
  Names headings = {0};
  for (Match match = 0; header && match < MATCHES; match++)
    for (*column = 0; *column < header->count; ++*column)
      if (key_matches(key, header->fields[*column], match))
        return key_number(key) - 1 >= width || key_number(key) - 1 == *column ||
               REJECT_AT(reader->error, entry->source.place,
                         "'%s' is the heading of column %zu of %s, and the number of another; "
                         "give that heading a letter",
                         key, *column + 1, reader->table->file);
  *column = key_number(key) - 1;
  if (*column < width)
    return true;
  FOR_EACH(field, header ? header->fields : NULL, header ? header->count : 0)
    names_add(reader->arena, &headings, *field->typed ? field->typed : NULL);
  error_set(reader->error, STATUS_INPUT, entry->source.place,
            "%s has no column '%s'; its %zu columns are numbered from 1", reader->table->file, key,
            width);
  if (headings.count)
    suggest(reader->error, key, headings.names, headings.count);
  return false;
}

// Could the comma separate thousands? It could in 1,500, but not in 0,500 or 1,5.
static bool may_group_thousands(const char *number) {
  number += strspn(number, "'+-");
  const size_t whole = strspn(number, "0123456789");
  return whole > 0 && whole <= 3 && *number != '0' && number[whole] == ',' &&
         strspn(number + whole + 1, "0123456789") == 3 && !number[whole + 4];
}

// A comma is a decimal mark only if some number shows that it is, and none has a point.
static bool check_marks(const Reader *reader) {
  const Line *first = NULL;
  const char *with_comma = NULL;
  bool is_decimal = false, has_points = false;
  FOR_EACH(line, reader->printed.lines, reader->printed.count) {
    const char *pair[2];
    Printed point[2];
    const bool is_point = read_point(reader, line, pair, point);
    for (size_t i = 0; is_point && i < 2; i++) {
      has_points |= strchr(pair[i], '.') != NULL;
      is_decimal |= strchr(pair[i], ',') && !may_group_thousands(pair[i]);
      if (!first && strchr(pair[i], ',')) {
        first = line;
        with_comma = pair[i];
      }
    }
  }
  return !first || (is_decimal && !has_points) ||
         REJECT_AT(
             reader->error, ((Place){reader->table->file, first->number, 0}),
             "the comma in '%s' could be a decimal mark or group thousands; write all numbers "
             "with a decimal point, and without groups",
             with_comma);
}

static bool refuse_line(const Reader *reader, const Line *line) {
  const Table *table = reader->table;
  const Place place = {table->file, line->number, 0};
  if (reader->picks || line_entries(line) <= 2 || line_numbers(line) < 2)
    return REJECT_AT(reader->error, place,
                     "this line is not two numbers: the argument of '%s', and its value; write "
                     "them without units or groups of thousands",
                     table->name);
  return REJECT_AT(
      reader->error, place,
      "this line is not two numbers, but has %zu columns; pick the argument and the value "
      "by their headings or numbers, as in '%s: {file: %s, columns: [1, 2]}'",
      line_entries(line), table->name, path_base(table->file));
}

static void reverse(double values[], size_t count) {
  for (size_t i = 0; 2 * i + 1 < count; i++) {
    const double first = values[i];
    values[i] = values[count - 1 - i];
    values[count - 1 - i] = first;
  }
}

static bool read_points(const Reader *reader, double x[], double y[], size_t *count) {
  FOR_EACH(line, reader->printed.lines, reader->printed.count) {
    const char *pair[2];
    Printed point[2];
    if (line == reader->header && line_numbers(line) > 1)
      continue;
    if (!read_point(reader, line, pair, point)) {
      TRY((!*count && is_heading(reader, line)) || refuse_line(reader, line));
      continue;
    }
    const size_t n = (*count)++;
    x[n] = point[0].value;
    y[n] = point[1].value;
    if (n && (x[n] == x[n - 1] || (x[n] > x[n - 1]) != (x[1] > x[0])))
      return REJECT_AT(reader->error, ((Place){reader->table->file, line->number, 0}),
                       "the %s must increase or decrease throughout, but %g follows %g; "
                       "for a jump, put two points close together",
                       reader->picks ? "argument" : "first column", x[n], x[n - 1]);
  }
  return true;
}

bool table_parse(Arena *arena, const char *text, const List *picked, Table *table, Error *error) {
  SCRATCH scratch = {0};
  Reader reader = {.arena = &scratch, .table = table, .picks = picked->count, .error = error};
  TRY(split_into_table(&scratch, table->file, text, &reader.printed, error));
  // A lost point would change the function, so what is a warning in other tables is an error here.
  if (reader.printed.warnings.count)
    return REJECT(error, "%s; a function needs all its points, so correct or delete the line",
                  reader.printed.warnings.names[0]);
  reader.header = header_of(&reader.printed, picked);
  for (size_t i = 0; i < picked->count; i++)
    TRY(pick_column(&reader, &picked->items[i], &reader.columns[i]));
  double *x = NEW(arena, double, reader.printed.count),
         *y = NEW(arena, double, reader.printed.count);
  size_t count = 0;
  TRY(arena_ok(arena, error) && check_marks(&reader) && read_points(&reader, x, y, &count) &&
      arena_ok(&scratch, error));
  if (count < 2)
    return REJECT_AT(error, (Place){.file = table->file},
                     "a table needs two or more lines with two plain numbers, without units, "
                     "per cent signs or groups of thousands: the argument of '%s', and its value",
                     table->name);
  if (x[1] < x[0]) {
    reverse(x, count);
    reverse(y, count);
  }
  *table = (Table){table->name, table->file, x, y, count, NULL};
  return table_prepare(arena, table, error);
}
