#include "tabular/common/latex_source.h"

#include <ctype.h>
#include <string.h>

bool source_is_letter(char c) {
  return isalpha((unsigned char)c) || c == '@';
}

const char *source_after_space(const char *cursor) {
  return cursor + strspn(cursor, " \t\n" SILENT_BREAK SILENT_LINE_END);
}

const char *source_skip(const char *cursor) {
  if (*cursor == '\\') {
    const char *end = cursor + 1;
    while (source_is_letter(*end))
      end++;
    return end + (end == cursor + 1 && *end);
  }
  for (long depth = 0; *cursor;) {
    depth += (*cursor == '{') - (*cursor == '}');
    cursor += *cursor == '\\' && cursor[1] ? 2 : 1;
    if (depth <= 0)
      break;
  }
  return cursor;
}

bool source_is_command(const char *cursor, const char *name) {
  return *cursor == '\\' && string_starts(cursor + 1, name) &&
         source_skip(cursor) == cursor + 1 + strlen(name);
}

bool source_is_among(const char *cursor, const char *names) {
  if (*cursor != '\\')
    return false;
  const size_t length = (size_t)(source_skip(cursor) - cursor) - 1;
  for (size_t size = 0; *names; names += size + (names[size] == ' ')) {
    size = strcspn(names, " ");
    if (size == length && !memcmp(names, cursor + 1, length))
      return true;
  }
  return false;
}

Span source_argument(const char **cursor) {
  const char *start = source_after_space(*cursor);
  *cursor = source_skip(start);
  return *start == '{' ? (Span){start + 1, *cursor - (*cursor > start + 1 && (*cursor)[-1] == '}')}
                       : (Span){start, *cursor};
}

bool source_skip_option(const char **cursor, const char *brackets) {
  const char *c = *cursor + strspn(*cursor, " \t" SILENT_BREAK SILENT_LINE_END);
  if (!*c || !strchr(brackets, *c))
    return false;
  const char closing = *c == '[' ? ']' : ')';
  while (*c && *c != closing)
    c = source_skip(c);
  *cursor = c + (*c != 0);
  return true;
}

const char *source_copy(Arena *arena, Span span) {
  return string_format(arena, "%.*s", (int)(span.end - span.start), span.start);
}

size_t source_line_ends(Span span) {
  size_t count = 0;
  for (const char *c = span.start; c < span.end; c++)
    count += source_is_line_end(*c);
  return count;
}

// The argument of \verb or \url at the cursor, in which % and \ are ordinary characters. It is
// empty for any other text.
static Span literal_argument(const char *cursor) {
  const bool url = string_starts(cursor, "\\url{");
  if (!url && !source_is_command(cursor, "verb"))
    return (Span){0};
  const char *opening = source_skip(cursor);
  opening += *opening == '*';
  if (!*opening || *opening == '\n')
    return (Span){0};
  const char *end = opening + 1;
  end += strcspn(end, (const char[]){(char)(url ? '}' : *opening), '\n', '\0'});
  return *end && *end != '\n' ? (Span){opening + 1, end} : (Span){0};
}

const char *source_without_comments(Arena *arena, const char *text) {
  Text out = {.arena = arena};
  for (const char *c = text; *c;) {
    const Span literal = literal_argument(c);
    if (literal.start) {
      text_add(&out, SILENT_BREAK);
      for (c = literal.start; c < literal.end; c++)
        text_append(&out, strchr("\\{}&%$", *c) ? "?" : c, 1);
      c++;
    } else if (*c == '%') {
      c += strcspn(c, "\n");
      text_add(&out, *c ? SILENT_LINE_END : "");
      c += *c ? 1 + strspn(c + 1, " \t") : 0;
    } else {
      const char *next = *c == '\\' ? source_skip(c) : c + 1;
      text_append(&out, c, (size_t)(next - c));
      c = next;
    }
  }
  return text_string(&out);
}
