#include "base/printed.h"

#include "base/unicode.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

bool printed_parse(Arena *arena, const char *text, Printed *printed) {
  Text ascii = {.arena = arena};
  while (*text) {
    const uint32_t c = unicode_next(&text);
    const char plain = (char)(c == 0x2212 || c == 0x2013 ? '-'
                              : c == ','                 ? '.'
                              : c == 'E'                 ? 'e'
                                                         : c);
    if ((c >= 0x80 && plain != '-') || !strchr("+-.e0123456789", plain))
      return false;
    text_append(&ascii, &plain, 1);
  }
  const char *digits = text_string(&ascii), *point = strchr(digits, '.'),
             *exponent = strchr(digits, 'e');
  char *end = NULL;
  const double value = strtod(digits, &end);
  if (end == digits || *end || !isfinite(value))
    return false;
  const double decimals = point ? (double)strspn(point + 1, "0123456789") : 0;
  *printed =
      (Printed){digits, value, pow(10, (exponent ? strtod(exponent + 1, NULL) : 0) - decimals)};
  return isnormal(printed->unit);
}
