#include "tabular/text/lines.h"

#include "base/csv.h"
#include "base/unicode.h"
#include "tabular/common/heading.h"
#include "tabular/common/notation.h"

enum { TAB_STOP = 8 };

static bool draws_a_box(uint32_t c) {
  return c >= 0x2500 && c <= 0x257F;
}

bool text_is_rule(const char *line) {
  size_t run = 0, longest = 0;
  bool has_bar = false;
  while (*line) {
    const uint32_t c = unicode_next(&line);
    if (!draws_a_box(c) && (c >= 0x80 || !strchr("-=_*~#+:| \t", (int)c)))
      return false;
    run = c == ' ' || c == '\t' ? 0 : run + 1;
    longest = run > longest ? run : longest;
    has_bar |= c == '|';
  }
  return longest >= 3 || (has_bar && longest > 0);
}

// A bar between spaces only rules the table, and text in brackets or quotes stays one word.
static void split_words(Arena *arena, const char *text, size_t place, TextLine *line) {
  while (*text) {
    const char *start = text;
    const size_t first = place;
    for (const char *close = text; *text && (text < close || !strchr(" \t", *text)); place++) {
      if (*text == '(' && text[strcspn(text + 1, "()\t") + 1] == ')')
        close = strchr(text, ')');
      else if (text == start && *text == '"' && strchr(text + 1, '"'))
        close = strchr(text + 1, '"');
      unicode_next(&text);
    }
    const size_t quotes = text > start + 2 && *start == '"' && text[-1] == '"';
    const char *word = string_trimmed(arena, start + quotes, (size_t)(text - start) - 2 * quotes);
    if (*word && word[strspn(word, "|")] && !string_is(word, "│"))
      (void)PUSH(arena, line->words, line->count, (Word){word, {first, place}});
    for (; *text == ' ' || *text == '\t'; text++)
      place = *text == ' ' ? place + 1 : (place / TAB_STOP + 1) * TAB_STOP;
  }
}

TextLines lines_read(Arena *arena, const char *text) {
  TextLines lines = {0};
  for (size_t number = 1; *text && !arena->exhausted; number++) {
    const size_t length = strcspn(text, "\n"), indent = strspn(text, " \t");
    const bool is_comment = csv_is_comment(text + indent) || text[indent] == '%';
    const size_t skipped = is_comment ? indent + strspn(text + indent, "#%") : 0;
    const char *rest = string_format(arena, "%.*s", (int)(length - skipped), text + skipped);
    TextLine line = {number, string_trimmed(arena, rest, strlen(rest)), is_comment, NULL, 0};
    split_words(arena, rest, skipped, &line);
    if (line.count && !text_is_rule(line.text))
      (void)PUSH(arena, lines.items, lines.count, line);
    text += length + (text[length] == '\n');
  }
  return lines;
}

bool line_is_numeric(const TextLine *line) {
  size_t numbers = 0, gaps = 0;
  FOR_EACH(word, line->words, line->count) {
    numbers += notation_looks_numeric(word->text) && !string_ends(word->text, ":");
    gaps += notation_is_gap(word->text);
    if (string_is(word->text, "="))
      return false;
  }
  return !line->is_comment && numbers && numbers + gaps >= 2 && 2 * (numbers + gaps) >= line->count;
}

const char *line_label(Arena *arena, const TextLine *line) {
  if ((line->count <= 2 || strchr(line->text, '=')) && heading_read(arena, line->text).value)
    return line->text;
  if (line->count != 2)
    return NULL;
  const char *name = line->words[0].text, *value = line->words[1].text;
  const Heading heading = heading_read(arena, name);
  if (heading.role == ROLE_ROW && !heading.value && !value[strspn(value, "0123456789:")])
    return string_format(arena, "degree = %.*s", (int)strcspn(value, ":"), value);
  return heading.role == ROLE_STUDY && string_ends(name, ":")
             ? string_format(arena, "method = %s", value)
             : NULL;
}

Names line_words(Arena *arena, const TextLine *line) {
  Names words = {0};
  FOR_EACH(word, line->words, line->count)
    names_add(arena, &words, word->text);
  return words;
}
