#include "tabular/latex/rounding.h"

#include <string.h>

// round-precision is not listed, because it does nothing without a round-mode. Nor are the options
// that only move the decimal point, since they keep the value and its digits.
static const char *const names[] = {
    "round-mode",        "table-auto-round",        "drop-exponent",          "table-omit-exponent",
    "drop-zero-decimal", "zero-decimal-to-integer", "minimum-decimal-digits", "\\nprounddigits"};

static bool switches_off(const char *value) {
  value += strspn(value, " \t\n={" SILENT_BREAK SILENT_LINE_END);
  return string_starts(value, "none") || string_starts(value, "off") ||
         string_starts(value, "false");
}

Rounding rounding_after(Rounding rounding, const char *options) {
  for (size_t i = 0; i < COUNT(names); i++)
    for (const char *c = strstr(options, names[i]); c; c = strstr(c + 1, names[i]))
      rounding.options = switches_off(c + strlen(names[i])) ? rounding.options & ~(1U << i)
                                                            : rounding.options | 1U << i;
  return rounding;
}

// An S column leaves a cell alone that is in braces, or has no digits outside them.
static bool has_bare_digit(const char *cell) {
  while (*cell && (*cell < '0' || *cell > '9'))
    cell = source_skip(cell);
  return *cell;
}

const char *rounding_in_cell(Rounding rounding, const char *column, const char *cell) {
  bool formatted = column && has_bare_digit(cell);
  for (const char *c = strchr(cell, '\\'); c; c = strchr(c + 1, '\\'))
    formatted |= source_is_among(c, "num tablenum numprint np SI qty");
  rounding = rounding_after(rounding_after(rounding, column ? column : ""), cell);
  for (size_t i = 0; formatted && i < COUNT(names); i++)
    if (rounding.options & 1U << i)
      return names[i];
  return NULL;
}
