#include "tabular/header/units.h"

#include "tabular/common/heading.h"
#include "tabular/common/notation.h"

#include <ctype.h>
#include <math.h>

bool unit_is_bracketed(const char *text) {
  return (*text == '(' && string_ends(text, ")")) || (*text == '[' && string_ends(text, "]"));
}

double unit_power(Arena *arena, const char *text, bool bare) {
  if (unit_is_bracketed(text))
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
    const double power = cross || *c == '(' || *c == '[' ? unit_power(arena, c, false) : 0;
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
