#include "input/table_csv.h"

#include "base/csv.h"
#include "base/printed.h"

// Empty fields, which spreadsheets and runs of spaces leave, do not count.
static bool read_point(Arena *arena, const Record *record, double point[2]) {
  size_t count = 0;
  for (size_t i = 0; i < record->count; i++) {
    Printed number;
    if (!*record->fields[i])
      continue;
    if (count == 2 ||
        !printed_parse(arena, record->fields[i] + (*record->fields[i] == '\''), &number))
      return false;
    point[count++] = number.value;
  }
  return count == 2;
}

// The delimiter is the one that splits the most lines into two numbers.
static Sheet split(Arena *arena, const char *file, const char *text) {
  Sheet best = {0};
  size_t most = 0;
  for (const char *delimiter = ",;\t| "; *delimiter; delimiter++) {
    Sheet sheet;
    Error broken;
    size_t points = 0;
    double point[2];
    if (!csv_parse(arena, file, text, *delimiter, &sheet, &broken))
      continue;
    for (size_t i = 0; i < sheet.count; i++)
      points += read_point(arena, &sheet.records[i], point);
    if (points > most) {
      most = points;
      best = sheet;
    }
  }
  return best;
}

static bool starts_with_a_number(Arena *arena, const Record *record) {
  Printed number;
  return *record->fields[0] == '#' || printed_parse(arena, record->fields[0], &number);
}

// Could the comma separate thousands? It could in 1,500, but not in 0,500 or 1,5.
static bool may_group_thousands(const char *number) {
  number += strspn(number, "'+-");
  const size_t whole = strspn(number, "0123456789");
  return whole > 0 && whole <= 3 && *number != '0' && number[whole] == ',' &&
         strspn(number + whole + 1, "0123456789") == 3 && !number[whole + 4];
}

// A comma is a decimal mark only if some number shows that it is, and none has a point.
static bool check_marks(Arena *arena, const Sheet *sheet, const char *file, Error *error) {
  const Record *first = NULL;
  const char *with_comma = NULL;
  bool is_decimal = false, has_points = false;
  FOR_EACH(record, sheet->records, sheet->count) {
    double point[2];
    for (size_t i = 0; i < record->count && read_point(arena, record, point); i++) {
      const char *field = record->fields[i];
      has_points |= strchr(field, '.') != NULL;
      is_decimal |= strchr(field, ',') && !may_group_thousands(field);
      if (!first && strchr(field, ',')) {
        first = record;
        with_comma = field;
      }
    }
  }
  return !first || (is_decimal && !has_points) ||
         REJECT_AT(
             error, ((Place){file, first->line, 0}),
             "the comma in '%s' could be a decimal mark or group thousands; write all numbers "
             "with a decimal point, and without groups",
             with_comma);
}

static void reverse(double values[], size_t count) {
  for (size_t i = 0; 2 * i + 1 < count; i++) {
    const double first = values[i];
    values[i] = values[count - 1 - i];
    values[count - 1 - i] = first;
  }
}

bool table_parse(Arena *arena, const char *text, Table *table, Error *error) {
  SCRATCH scratch = {0};
  const Sheet sheet = split(&scratch, table->file, text);
  double *x = NEW(arena, double, sheet.count), *y = NEW(arena, double, sheet.count);
  TRY(arena_ok(&scratch, error) && arena_ok(arena, error));
  TRY(check_marks(&scratch, &sheet, table->file, error));
  size_t count = 0;
  for (size_t i = 0; i < sheet.count; i++) {
    const Place place = {table->file, sheet.records[i].line, 0};
    double point[2];
    if (!read_point(&scratch, &sheet.records[i], point)) { // Words above the numbers are headings.
      TRY((!count && !starts_with_a_number(&scratch, &sheet.records[i])) ||
          REJECT_AT(error, place,
                    "this line is not two numbers: the argument of '%s', and its value",
                    table->name));
      continue;
    }
    if (count &&
        (point[0] == x[count - 1] || (count > 1 && (point[0] > x[count - 1]) != (x[1] > x[0]))))
      return REJECT_AT(error, place,
                       "the first column must increase or decrease throughout, but %g follows %g; "
                       "for a jump, put two points close together",
                       point[0], x[count - 1]);
    x[count] = point[0];
    y[count++] = point[1];
  }
  if (count < 2)
    return REJECT_AT(error, (Place){.file = table->file},
                     "a table needs two or more lines of just two plain numbers, without units, "
                     "per cent signs or groups of thousands: the argument of '%s', and its value",
                     table->name);
  if (x[1] < x[0]) {
    reverse(x, count);
    reverse(y, count);
  }
  *table = (Table){table->name, table->file, x, y, count, NULL};
  return table_prepare(arena, table, error);
}
