#include "published/units.h"

#include "published/notation.h"

#include <ctype.h>
#include <math.h>

static bool is_bracketed(const char *text) {
  return (*text == '(' && string_ends(text, ")")) || (*text == '[' && string_ends(text, "]"));
}

// The power in ×10^-3, (10^-3) or [1e-3], and with `bare` in 10^-3 too. It is 0 for any other text.
static double power_of(Arena *arena, const char *text, bool bare) {
  if (is_bracketed(text))
    text = string_trimmed(arena, text + 1, strlen(text) - 2);
  else if (!bare && isdigit((unsigned char)*text))
    return 0;
  const char *digits = text + (string_starts(text, "×") ? strlen("×") : *text == 'x');
  digits += strspn(digits, " ");
  Printed printed;
  const bool read = string_starts(digits, "1e") || string_starts(digits, "1E")
                        ? notation_number(arena, digits, &printed)
                        : strstr(text, "10") &&
                              (!isdigit((unsigned char)*text) || string_starts(text, "10")) &&
                              notation_number(arena, string_format(arena, "1 %s", text), &printed);
  return read && printed.value > 0 ? round(log10(printed.value)) : 0;
}

const char *unit_removed(Arena *arena, const char *heading, const char **exponent) {
  for (const char *c = heading; *c; c++) {
    const bool cross = string_starts(c, "×");
    const double power = cross || *c == '(' || *c == '[' ? power_of(arena, c, false) : 0;
    if (power >= 0)
      continue;
    const char *rest = string_trimmed(arena, heading, (size_t)(c - heading));
    const Heading named = heading_read(arena, rest);
    if (cross && *rest && !named.norm && named.role != ROLE_ERROR) // as in eps = 2×10^-3
      break;
    *exponent = string_format(arena, "e%.0f", power);
    return rest;
  }
  return heading;
}

bool unit_is_mentioned(const char *label) {
  const char *factor = strstr(label, "×10^");
  factor = factor ? factor : strstr(label, "× 10^");
  if (!factor)
    return strstr(label, "of 10^") || strstr(label, "by 10^");
  while (factor > label && factor[-1] == ' ')
    factor--;
  return factor == label || !isdigit((unsigned char)factor[-1]);
}

// Beside its powers of ten such a line has only dashes, other units such as (s), or a name.
static bool is_line_of_units(Arena *arena, const Line *line, bool bare) {
  static const char *const names[] = {"unit", "units", "scale", "factor"};
  bool found = false;
  for (size_t i = 0; i < line->count; i++) {
    const char *text = line->fields[i].plain;
    if (power_of(arena, text, bare) != 0)
      found = true;
    else if (!notation_is_blank(text) && string_find(text, names, COUNT(names)) == COUNT(names) &&
             (!is_bracketed(text) || strpbrk(text, "0123456789")))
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
    const double power = power_of(arena, text, true);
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
    applied = true;
  }
  return applied || REJECT_AT(error, place,
                              "this unit stands in no column of errors; put it in "
                              "their heading, as in 'L2 error (×10^-3)'");
}

bool units_read(Arena *arena, const PrintedTable *table, Header *header, size_t end, Error *error) {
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
