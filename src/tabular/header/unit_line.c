#include "tabular/header/unit_line.h"

#include "tabular/common/notation.h"
#include "tabular/header/units.h"

// Beside its powers of ten such a line has only dashes, other units such as (s), or a name.
static bool is_line_of_units(Arena *arena, const Line *line, bool bare) {
  static const char *const names[] = {"unit", "units", "scale", "factor"};
  bool found = false;
  for (size_t i = 0; i < line->count; i++) {
    const char *text = line->fields[i].plain;
    if (unit_power(arena, text, bare) != 0)
      found = true;
    else if (!notation_is_blank(text) && string_find(text, names, COUNT(names)) == COUNT(names) &&
             (!unit_is_bracketed(text) || strpbrk(text, "0123456789")))
      return false;
  }
  return found;
}

// A unit that spans several columns is meant for the errors among them.
static bool apply_line(Arena *arena, const Line *line, Header *header, Place place, Error *error) {
  bool applied = false;
  for (size_t i = 0; i < line->count && i < header->count; i++) {
    TableColumn *column = &header->columns[i];
    const char *text = line->fields[i].plain;
    const double power = unit_power(arena, text, true);
    const bool spans = line->fields[i].continues || line_field(line, i + 1).continues;
    if (power == 0 || (spans && column->role != ROLE_ERROR))
      continue;
    const char *exponent = string_format(arena, "e%.0f", power);
    if (power > 0 && column->role == ROLE_ERROR)
      return REJECT_AT(error, place,
                       "is '%s' the unit of the errors, or have they been multiplied by it? Give "
                       "their unit as a negative power, or write each error in full",
                       text);
    if (column->exponent && !string_is(column->exponent, exponent))
      return REJECT_AT(error, place, "the heading has another unit than '%s'; keep one", text);
    column->exponent = exponent;
    column->factor_is_clear = column->role == ROLE_ERROR || unit_has_times_sign(text);
    applied = true;
  }
  return applied || REJECT_AT(error, place,
                              "this unit stands in no column of errors; put it in "
                              "their heading, as in 'L2 error (×10^-3)'");
}

bool unit_line_read(Arena *arena, const PrintedTable *table, Header *header, size_t end,
                    Error *error) {
  bool seen = false;
  for (size_t n = header->end; n < end; n++) {
    Line *line = &table->lines[n];
    const Place place = {table->file, line->number, 0};
    // A bare 10^-3 could be an error, but not above the first mesh.
    const bool bare = n == header->end && n + 1 < end && role_is_mesh(header->columns->role) &&
                      !*line_field(line, 0).plain && *line_field(line + 1, 0).plain;
    if (!is_line_of_units(arena, line, bare))
      continue;
    if (seen || (n != header->end && n + 1 != end))
      return REJECT_AT(error, place,
                       "cannot tell which lines this unit holds for; give one unit for a column, "
                       "in its heading, or write each error in full");
    TRY(apply_line(arena, line, header, place, error));
    line->count = 0;
    seen = true;
  }
  return arena_ok(arena, error);
}
