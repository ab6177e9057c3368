#include "manuscript/text/latex.h"

#include "base/unicode.h"
#include "formula/typeset.h"

#include <string.h>

static const char *replacement_for(uint32_t c) {
  switch (c) {
  case '\\': return "\\textbackslash{}";
  case '^': return "\\textasciicircum{}";
  case '~': return "\\textasciitilde{}";
  case '`': return "\\textasciigrave{}";
  case '\'': return "\\textquotesingle{}";
  case '"': return "\\textquotedbl{}";
  case '[': return "{[}"; // no optional argument
  case ']': return "{]}";
  case '*': return "{*}";
  case '-': return "-\\kern0pt{}"; // no ligature
  case ',': return ",\\kern0pt{}";
  case '<': return "\\textless\\kern0pt{}";
  case '>': return "\\textgreater\\kern0pt{}";
  case '|': return "\\textbar{}";
  case 0x2212: return "\\ensuremath{-}";
  case 0x221E: return "\\ensuremath{\\infty}";
  case 0x2264: return "\\ensuremath{\\le}";
  case 0x2265: return "\\ensuremath{\\ge}";
  case 0x207A: return "\\ensuremath{^+}";
  case 0x207B: return "\\ensuremath{^-}";
  default: return c < ' ' || c == 0x7F ? " " : NULL;
  }
}

const char *latex_text(Arena *arena, const char *text) {
  Text out = {.arena = arena};
  while (*text) {
    const char *start = text;
    const uint32_t c = unicode_next(&text);
    const int length = (int)(text - start);
    if (replacement_for(c) && !(c == ',' && *text != ',') && !(c == '-' && *text != '-'))
      text_add(&out, replacement_for(c));
    else if (unicode_greek_name(c))
      text_printf(&out, "\\ensuremath{\\%s}", unicode_greek_name(c));
    else if (c >= 0x80)
      text_printf(&out, "\\ldgcharacter{%04X}{%.*s}", c, c == REPLACEMENT_CHARACTER ? 0 : length,
                  start);
    else
      text_printf(&out, "%s%c", strchr("%&#_${}", (int)c) ? "\\" : "", (int)c);
  }
  return text_string(&out);
}

const char *latex_hex(Arena *arena, const char *text) {
  Text out = {.arena = arena};
  for (; *text; text++)
    text_printf(&out, "%02X", (unsigned char)*text);
  return text_string(&out);
}

const char *latex_scientific(Arena *arena, double value, int digits) {
  return typeset_number(arena, string_format(arena, "%.*e", digits - 1, value));
}

const char *latex_general(Arena *arena, double value, int digits) {
  return typeset_number(arena, string_format(arena, "%.*g", digits, value));
}
