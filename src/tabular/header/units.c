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

bool unit_has_times_sign(const char *text) {
  static const char *const signs[] = {"×", "·", "⋅", "*", "x"};
  text += strspn(text, "([ ");
  for (size_t i = 0; i < COUNT(signs); i++)
    if (string_starts(text, signs[i]))
      return true;
  return false;
}

const char *unit_in_heading(Arena *arena, const char *heading) {
  for (const char *c = heading; *c; c++)
    if ((string_starts(c, "×") || *c == '(' || *c == '[') && unit_power(arena, c, false) < 0)
      return c;
  return NULL;
}

const char *unit_removed(Arena *arena, const char *heading, const char **exponent) {
  const char *unit = unit_in_heading(arena, heading);
  if (!unit || !(unit_has_times_sign(unit) || string_starts(unit, "(10")))
    return heading;
  const char *rest = string_trimmed(arena, heading, (size_t)(unit - heading));
  const Heading named = heading_read(arena, rest);
  if (string_starts(unit, "×") && *rest && !named.norm && named.role != ROLE_ERROR)
    return heading; // as in eps = 2×10^-3
  *exponent = string_format(arena, "e%.0f", unit_power(arena, unit, false));
  return rest;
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
