#include "tabular/common/notation.h"

#include "base/unicode.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>

static const double largest_count = 1e15;

// Writes each kind of minus as -, each kind of times as *, and superscripts as in ^-2.
static const char *in_ascii(Arena *arena, const char *text) {
  static const uint32_t raised[] = {0x2070, 0xB9,   0xB2,   0xB3,   0x2074, 0x2075,
                                    0x2076, 0x2077, 0x2078, 0x2079, 0x207B, 0x207A};
  Text out = {.arena = arena};
  for (bool was_raised = false; *text;) {
    const char *start = text;
    const uint32_t c = unicode_next(&text);
    size_t i = 0;
    while (i < COUNT(raised) && raised[i] != c)
      i++;
    if (i < COUNT(raised))
      text_printf(&out, "%s%c", was_raised ? "" : "^", "0123456789-+"[i]);
    else if (c == 0x2212 || (c >= 0x2010 && c <= 0x2015))
      text_add(&out, "-");
    else if (c == 0xD7 || c == 0xB7 || c == 0x22C5 || c == 0x2217 ||
             ((c == 'x' || c == 'X') && *text))
      text_add(&out, "*");
    else
      text_append(&out, start, (size_t)(text - start));
    was_raised = i < COUNT(raised);
  }
  return text_string(&out);
}

static const char *after_spaces(const char *text) {
  return text + strspn(text, " ");
}

// Skips the e, D or ×10^ before an exponent, or returns NULL if other text stands there. Without a
// letter or a caret the exponent needs a sign, since 7.1(2) gives an uncertainty and 7.1×102 may be
// a product.
static const char *after_base(const char *rest, bool *needs_sign) {
  const bool spaced = *rest == ' ';
  rest = after_spaces(rest);
  *needs_sign = !*rest || !strchr("eEdD", *rest);
  if (!*needs_sign)
    return rest + 1;
  const char *ten = after_spaces(rest + (*rest == '*'));
  if (!string_starts(ten, "10"))
    return *rest == '(' || !spaced ? rest : NULL;
  ten = after_spaces(ten + 2);
  *needs_sign = *ten != '^' && !string_starts(ten, "**");
  return ten + strspn(ten, "^*");
}

// Returns the place after any footnote marks: symbols such as † and raised letters, as in ^a,b or
// ^(a). Raised digits count only if `digits` is set, since they could be a power.
static const char *after_marks(const char *text, bool digits) {
  for (bool raised = false;;) {
    const char *next = text;
    const uint32_t c = *text ? unicode_next(&next) : 0;
    const bool symbol = c == '*' || c == 0x2020 || c == 0x2021 || c == 0xA7 || c == 0xB6;
    const bool letter = c < 0x80 && isalpha((int)c) && !isalpha((unsigned char)*next);
    if (!symbol && c != ' ' && c != '^' &&
        !(raised &&
          (letter || (c && c < 0x80 && strchr(digits ? "(),#0123456789" : "(),#", (int)c)))))
      return text;
    raised |= c == '^';
    text = next;
  }
}

const char *notation_unmarked(Arena *arena, const char *text, bool digits) {
  const char *start = after_marks(text, false);
  // A caret before digits, as in ^1 2.00, is kept, so that the text is refused and not misread.
  start = start > text && start[-1] == '^' ? text : start;
  const char *end = start;
  while (*end && *after_marks(end, digits))
    end++;
  return end > start ? string_trimmed(arena, start, (size_t)(end - start)) : text;
}

bool notation_number(Arena *arena, const char *text, Printed *printed) {
  if (printed_parse(arena, text, printed))
    return true;
  text = in_ascii(arena, notation_unmarked(arena, text, false));
  const char *sign = *text == '-' ? "-" : "",
             *digits = after_spaces(text + (*text == '-' || *text == '+'));
  const bool bare_power = string_starts(digits, "10^");
  const int length = bare_power ? 0 : (int)strspn(digits, "0123456789.,");
  const char *mantissa =
      string_format(arena, "%s%.*s", sign, bare_power ? 1 : length, bare_power ? "1" : digits);
  const char *rest = digits + length;
  if (!*after_marks(rest, false))
    return printed_parse(arena, mantissa, printed);
  bool needs_sign = false;
  rest = after_base(rest, &needs_sign);
  if (!rest)
    return false;
  rest = after_spaces(rest);
  const bool bracketed = *rest == '(';
  rest = after_spaces(rest + bracketed);
  const bool has_sign = *rest == '-' || *rest == '+';
  const char *power = after_spaces(rest + has_sign), *end = power + strspn(power, "0123456789");
  const char *tail = after_spaces(end);
  return end > power && (has_sign || !needs_sign || (bracketed && string_starts(power, "0)"))) &&
         (!bracketed || *tail == ')') && !*after_marks(tail + bracketed, true) &&
         printed_parse(arena,
                       string_format(arena, "%se%s%.*s", mantissa, *rest == '-' ? "-" : "",
                                     (int)(end - power), power),
                       printed);
}

bool notation_is_blank(const char *text) {
  for (const char *c = text; *c;) {
    const uint32_t sign = unicode_next(&c);
    if (!(sign == 0x2212 || (sign >= 0x2010 && sign <= 0x2015) ||
          (sign < 0x80 && strchr("-*/ ", (int)sign))))
      return string_is_any_case(text, "n/a");
  }
  return true;
}

bool notation_is_undefined(const char *text) {
  static const char *const words[] = {"nan",  "na",      "<na>", "none",
                                      "null", "missing", "inf",  "#n/a"};
  return string_find(text + (*text == '-' || *text == '+'), words, COUNT(words)) < COUNT(words);
}

static bool as_count(double value, size_t *count) {
  const bool whole = value == floor(value) && value >= 1 && value <= largest_count;
  *count = whole ? (size_t)value : 0;
  return whole;
}

// A spreadsheet may show 4 as 4.0 or 4,00, so those are counts. Three decimals are refused, because
// 1,000 could mean one or a thousand.
bool notation_count(Arena *arena, const char *text, size_t *count, bool *per_side) {
  Printed printed;
  *per_side = false;
  text = notation_unmarked(arena, text, false);
  if (printed_parse(arena, text, &printed))
    return printed.unit != 1e-3 && as_count(printed.value, count);
  char *end = NULL;
  text = in_ascii(arena, text);
  if (!isdigit((unsigned char)*text))
    return false;
  double value = (double)strtoull(text, &end, 10);
  const char *rest = after_spaces(end);
  if (*rest == '^' && isdigit((unsigned char)rest[1])) {
    const double power = (double)strtoull(rest + 1, &end, 10);
    *per_side = value != 2 && value != 10 && power <= 3;
    value = *per_side ? value : pow(value, power);
    rest = end;
  }
  while (*rest == '*' && (double)strtoull(rest + 1, &end, 10) == value) {
    *per_side = true;
    rest = after_spaces(end);
  }
  return !*rest && as_count(value, count);
}

bool notation_width(Scope *constants, const char *text, Printed *width) {
  Arena *arena = constants->graph->arena;
  if (notation_number(arena, text, width))
    return width->value > 0;
  Text formula = {.arena = arena};
  char last = ' ';
  for (const char *c = in_ascii(arena, notation_unmarked(arena, text, false)); *c; c++) {
    // A formula needs the * that 2pi leaves out.
    const bool product = (isdigit((unsigned char)last) || last == ')') &&
                         (*c == 'p' || *c == 's' || *c == '(' || string_starts(c, "π"));
    text_printf(&formula, "%s%.*s", product ? "*" : "", *c != ' ', c);
    last = (char)(*c == ' ' ? last : *c);
  }
  Error not_a_number;
  *width = (Printed){.digits = text_string(&formula)};
  return scope_number(constants, &(Source){.text = width->digits}, "h", &width->value,
                      &not_a_number) &&
         width->value > 0;
}

bool notation_looks_numeric(const char *word) {
  word += string_starts(word, "−") ? strlen("−") : strspn(word, "\"'($ +-");
  return isdigit((unsigned char)word[*word == '.']) || string_starts(word, "pi/") ||
         string_starts(word, "π");
}

bool notation_is_gap(const char *word) {
  return notation_is_blank(word) || notation_is_undefined(word) || string_is(word, "(-)");
}
