#include "tabular/text/named_values.h"

#include <ctype.h>

static const char punctuation[] = " \t,;:|->";

// The length of the comma, semicolon, bar or arrow at this place, or 0. The comma in 1,5 is none.
static size_t separator_length(const char *c) {
  if (string_starts(c, " | ") || string_starts(c, " ->"))
    return strlen(" | ");
  return *c && strchr(",;>\t", *c) && !(*c == ',' && isdigit((unsigned char)c[1]));
}

// A name is the text between the last separator and its = or colon.
static const char *name_start(const char *start, const char *sign) {
  for (const char *c = start; c < sign; c++)
    if (separator_length(c))
      start = c + separator_length(c);
  return start;
}

// Can the word go on with a number, and hardly start a name?
static bool continues_a_number(const char *word) {
  static const char *const starts[] = {"×", "·", "*", "%", "±", "+/-", "(", "x 1", "x1", "10"};
  for (size_t i = 0; i < COUNT(starts); i++)
    if (string_starts(word, starts[i]))
      return true;
  return false;
}

// A value ends at a separator or with the line. If the next name comes first, only spaces divide
// the two, and the name has at least one word.
static const char *value_end(const char *value) {
  const char *limit = value;
  while (*limit && !strchr("=:", *limit) && !separator_length(limit))
    limit++;
  if (!*limit || !strchr("=:", *limit))
    return limit;
  const char *end = value + strcspn(value, " =:");
  for (;;) {
    const char *word = end + strspn(end, " "),
               *after = word + strcspn(word, *word == '(' ? ")=:" : " =:");
    after += *after == ')';
    if (!continues_a_number(word) || after + strspn(after, " ") >= limit)
      return end;
    end = after;
  }
}

static const char *without_punctuation(Arena *arena, const char *start, const char *end) {
  while (start < end && strchr(punctuation, *start))
    start++;
  while (start < end && strchr(punctuation, end[-1]))
    end--;
  return string_trimmed(arena, start, (size_t)(end - start));
}

NamedValues named_values_in(Arena *arena, const TextLine *line) {
  NamedValues found = {.prefix = ""};
  Text remarks = {.arena = arena};
  const char *start = line->text, *unread = start;
  for (const char *sign = strpbrk(start, "=:"); sign && !line->is_comment;
       sign = strpbrk(start, "=:")) {
    const char *from = name_start(start, sign), *value = sign + 1 + strspn(sign + 1, " \t"),
               *end = value_end(value);
    const char *name = string_trimmed(arena, from, (size_t)(sign - from)),
               *text = string_trimmed(arena, value, (size_t)(end - value));
    start = sign + 1;
    if (!*name || !*text ||
        !(notation_looks_numeric(text) || notation_is_gap(text) || (*sign == '=' && *end != '=')))
      continue;
    if (found.names.count)
      text_add(&remarks, without_punctuation(arena, unread, from));
    else
      found.prefix = without_punctuation(arena, unread, from);
    names_add(arena, &found.names, name);
    names_add(arena, &found.values, text);
    unread = start = end;
  }
  text_add(&remarks, without_punctuation(arena, unread, unread + strlen(unread)));
  found.remarks = text_string(&remarks);
  return found;
}
