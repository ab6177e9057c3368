#include "formula/symbol.h"

#include "base/unicode.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static void add_word(Text *out, const char *word, size_t length, const char *font) {
  if (unicode_is_greek_name(word, length))
    text_printf(out, "{\\%.*s}", (int)length, word);
  else if (length == 3 && string_starts(word, "eps"))
    text_add(out, "{\\varepsilon}");
  else if (length == 1 || strspn(word, "0123456789") >= length)
    text_append(out, word, length);
  else {
    text_printf(out, "\\%s{", font);
    for (size_t i = 0; i < length; i++)
      text_append(out, word[i] == '_' ? "\\_" : &word[i], word[i] == '_' ? 2 : 1);
    text_add(out, "}");
  }
}

const char *typeset_derivative(Arena *arena, const char *name, const char *variables) {
  const char *base = typeset_name(arena, name);
  if (strstr(base, "_{"))
    return string_format(arena, "%.*s,%s}", (int)strlen(base) - 1, base, variables);
  return string_format(arena, "%s_{%s}", base, variables);
}

const char *typeset_name(Arena *arena, const char *name) {
  static const char *const marks[][2] = {{"_plus", "^{+}"}, {"_minus", "^{-}"}, {"_star", "^{*}"}};
  if (string_is(name, "ux") || string_is(name, "uxx"))
    return string_format(arena, "u_{%s}", name + 1);
  const size_t length = strcspn(name, "'");
  if (name[length])
    return typeset_derivative(arena, string_trimmed(arena, name, length),
                              name[length + 1] ? "xx" : "x");
  Text out = {.arena = arena};
  size_t stem = 0;
  while (isalpha((unsigned char)name[stem]))
    stem++;
  add_word(&out, name, stem, "mathit");
  for (size_t i = 0; i < COUNT(marks); i++)
    if (string_is(name + stem, marks[i][0]))
      return string_format(arena, "%s%s", text_string(&out), marks[i][1]);
  const char *subscript = name + stem + (name[stem] == '_');
  if (name[stem]) {
    text_add(&out, "_{");
    add_word(&out, subscript, strlen(subscript), "mathrm");
    text_add(&out, "}");
  }
  return text_string(&out);
}

const char *typeset_number(Arena *arena, const char *digits) {
  const int length = (int)strcspn(digits, "eE");
  const char *mantissa = string_format(arena, "%s%.*s", *digits == '.' ? "0" : "", length, digits);
  if (!digits[length])
    return mantissa;
  const long exponent = strtol(digits + length + 1, NULL, 10);
  if (string_is(mantissa, "1"))
    return string_format(arena, "10^{%ld}", exponent);
  return string_format(arena, "%s{\\times}10^{%ld}", mantissa, exponent);
}
