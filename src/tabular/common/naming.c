#include "tabular/common/naming.h"

#include "tabular/common/heading.h"

#include <ctype.h>

static const char *const error_words[] = {"error", "errors", "err"};
static const char *const order_words[] = {"order", "orders", "rate", "rates", "eoc", "ord"};

// With one of these words a heading is about an error, but its numbers are not that error.
static const char *const derived_words[] = {
    "ratio", "factor", "reduction", "index", "effectivity", "efficiency", "constant", "log", "log2",
    "log10", "ln",     "squared",   "slope", "seconds",     "tolerance",  "tol",      "bar"};

// `ldg run --csv` has columns of these names already.
static const char *const taken_names[] = {"study",  "row",   "degree", "cells", "h",
                                          "status", "sweep", "swept",  "dofs",  "dt"};

#define IS_AMONG(word, list) (string_find(word, list, COUNT(list)) < COUNT(list))

// Greek and accented letters count, but signs such as ‖ and −, which start with byte E2, do not.
static size_t letter_length(const char *c) {
  const unsigned char byte = (unsigned char)*c;
  if (byte < 0x80)
    return isalnum(byte) != 0;
  size_t length = 1;
  while (((unsigned char)c[length] & 0xC0) == 0x80)
    length++;
  return byte > 0xC2 && byte != 0xE2 ? length : 0;
}

// The word for a sign that must not be lost from a name; NULL for any other.
static const char *sign_name(const char *c) {
  static const char *const signs[][2] = {
      {"∞", "inf"}, {"∇·", "div"}, {"∇×", "curl"}, {"∇", "grad"}, {"∂", "d"}};
  for (size_t i = 0; i < COUNT(signs); i++)
    if (string_starts(c, signs[i][0]))
      return signs[i][1];
  return NULL;
}

// A word ends at a space or a sign, and before a capital as in PressureError or L2Error.
static Names words_of(Arena *arena, const char *text) {
  Names words = {0};
  for (const char *c = text; *c;) {
    Text word = {.arena = arena};
    for (size_t length = letter_length(c); length; length = letter_length(c)) {
      text_append(&word, c, length);
      c += length + (c[length] == '^');
      if (isupper((unsigned char)*c) &&
          (islower((unsigned char)c[-1]) || islower((unsigned char)c[1])))
        break;
    }
    for (size_t i = 0; word.length > 1 && i < word.length; i++)
      word.bytes[i] = (char)tolower((unsigned char)word.bytes[i]);
    if (word.length)
      names_add(arena, &words, text_string(&word));
    else if (sign_name(c))
      names_add(arena, &words, sign_name(c));
    for (bool first = !word.length; first || ((unsigned char)*c & 0xC0) == 0x80; first = false)
      c++;
  }
  return words;
}

static const char *joined_without(Arena *arena, const Names *words, bool without_orders) {
  Text name = {.arena = arena};
  for (size_t i = 0; i < words->count; i++) {
    const char *const *word = &words->names[i];
    if (!IS_AMONG(*word, error_words) && !(without_orders && IS_AMONG(*word, order_words)))
      text_printf(&name, "%s%s", name.length ? "_" : "", *word);
    if (i + 2 < words->count && string_is(word[1], *word) && string_is(word[2], "h"))
      i += 2; // The error p - p_h is called p.
  }
  return text_string(&name);
}

const char *naming_subject(Arena *arena, const char *heading) {
  const Names words = words_of(arena, heading);
  return joined_without(arena, &words, true);
}

static bool names_an_error(const Names *words, const char *heading) {
  size_t errors = 0;
  FOR_EACH(word, words->names, words->count) {
    if (IS_AMONG(*word, derived_words))
      return false;
    errors += IS_AMONG(*word, error_words);
  }
  return errors == 1 && !strpbrk(heading, "/*") && !string_ends(heading, ")^2") &&
         !string_ends(heading, "r^2");
}

// One of the five norms gets its usual spelling.
static Quantity spelled(Arena *arena, QuantityKind kind, const char *name) {
  const Norm norm = norm_named(quantity_word(arena, name));
  return (Quantity){.kind = kind, .name = norm < NORMS ? norm_names[norm] : name};
}

const char *naming_objection(Arena *arena, Quantity quantity) {
  const char *name = quantity.name, *c = name;
  while (letter_length(c) || (c > name && *c && strchr("_()", *c)))
    c += letter_length(c) ? letter_length(c) : 1;
  if (*c || !*name)
    return "use only letters, digits and _";
  if (IS_AMONG(name, taken_names))
    return "that is the name of a column in the table of runs";
  if (string_ends(name, "_order"))
    return "a name that ends in _order stands for an order";
  if (quantity.kind == QUANTITY_VALUE && norm_named(quantity_word(arena, name)) < NORMS)
    return "that is the name of an error";
  return NULL;
}

Named naming_read(Arena *arena, const char *text) {
  const Heading heading = heading_read(arena, text);
  const QuantityKind kind = heading.role == ROLE_VALUE ? QUANTITY_VALUE : QUANTITY_ERROR;
  const char *quote = strstr(text, " '");
  if (heading.norm && norm_named(heading.norm) < NORMS)
    return (Named){spelled(arena, kind, heading.norm), true};
  if (quote == text + strlen("error") && string_ends(quote + 2, "'"))
    return (Named){spelled(arena, kind, string_trimmed(arena, quote + 2, strlen(quote) - 3)), true};
  if (kind == QUANTITY_VALUE) { // Its unit is no part of its name.
    text += string_starts(text, "value ") ? strlen("value ") : 0;
    text = string_trimmed(arena, text, strcspn(text, "(["));
  }
  const Names words = words_of(arena, text);
  const char *name = joined_without(arena, &words, false);
  Quantity quantity = {.kind = kind, .name = *name ? name : role_name(ROLE_ERROR)};
  // The heading |u|_l2 does not say that it is the solver's l2, or it would have been read above.
  if (naming_objection(arena, quantity) || norm_named(quantity_word(arena, name)) < NORMS)
    quantity.name = string_format(arena, "%s_%s", name, kind == QUANTITY_VALUE ? "value" : "error");
  return (Named){quantity, kind == QUANTITY_VALUE || names_an_error(&words, text)};
}

const char *naming_heading(Arena *arena, Quantity quantity) {
  return string_format(arena, "%s '%s'", quantity.kind == QUANTITY_VALUE ? "value" : "error",
                       quantity.name);
}
