#include "tabular/latex/columns.h"

#include "tabular/common/latex_plain.h"
#include "tabular/common/notation.h"

#include <ctype.h>
#include <stdlib.h>

enum { MOST_TOKENS = 40 * MOST_COLUMNS, LONGEST_TYPE = 2000 };

static const LatexColumn bare = {"", "", "", "", "", "", NULL};

typedef struct {
  const Macros *types;
  LatexColumns columns;
  LatexColumn next; // what has been declared for the column to come
  size_t tokens;    // Counting them stops a type that repeats itself.
} Reader;

static const char *argument(const Reader *reader, const char **cursor) {
  return source_copy(reader->types->arena, source_argument(cursor));
}

// The braces keep a command's name apart from a letter after it.
static const char *both(Arena *arena, const char *a, const char *b) {
  return *a && *b ? string_format(arena, "%s{}%s", a, b) : *a ? a : b;
}

// As in the array package, a later >{...} or <{...} goes in front of an earlier one.
static void add_text(Reader *reader, char kind, const char *text) {
  Arena *arena = reader->types->arena;
  reader->tokens += strlen(text); // Every cell gets a copy, so its length must be bounded too.
  if (reader->tokens > MOST_TOKENS) {
    reader->columns.unknown = string_format(arena, "%c{...}", kind);
    return;
  }
  LatexColumn *last =
      reader->columns.count ? &reader->columns.items[reader->columns.count - 1] : NULL;
  if (kind == '>')
    reader->next.before = both(arena, text, reader->next.before);
  else if (!last)
    reader->next.left = both(arena, reader->next.left, text);
  else if (kind == '<')
    last->after = both(arena, text, last->after);
  else if (string_ends(latex_plain(arena, text),
                       "(")) { // It opens the next cell, as in r@{ (}r@{)}.
    const char *bracket = strrchr(text, '(');
    last->right = both(arena, last->right, source_copy(arena, (Span){text, bracket}));
    reader->next.left = "(";
  } else
    last->right = both(arena, last->right, text);
}

static void note_unknown(Reader *reader, Span part) {
  if (!reader->columns.unknown)
    reader->columns.unknown = source_copy(reader->types->arena, part);
}

static void add_column(Reader *reader, Span type, const char **cursor) {
  if (!strchr("lcrpmbwWXSsDQLCRJ", *type.start))
    note_unknown(reader, type);
  source_skip_option(cursor, "[");
  if (*type.start == 'S')
    reader->next.siunitx = source_copy(reader->types->arena, (Span){type.end, *cursor});
  if (*type.start == 'D') {
    reader->next.typed = argument(reader, cursor);
    reader->next.printed = argument(reader, cursor);
  }
  while (*source_after_space(*cursor) == '{')
    source_argument(cursor);
  if (reader->columns.count < MOST_COLUMNS)
    (void)PUSH(reader->types->arena, reader->columns.items, reader->columns.count, reader->next);
  reader->next = bare;
}

static void read_part(Reader *reader, const char *c, size_t depth) {
  for (c = source_after_space(c); *c; c = source_after_space(c)) {
    const Span token = {c, source_skip(c)};
    if (++reader->tokens > MOST_TOKENS || depth > DEEPEST_EXPANSION) {
      note_unknown(reader, token);
      return;
    }
    const Macro *type = macros_find(reader->types, token);
    c = token.end;
    if (type) {
      Text body = {.arena = reader->types->arena};
      macro_substitute(type, &c, LONGEST_TYPE, &body);
      read_part(reader, text_string(&body), depth + 1);
    } else if (*token.start == '{') {
      c = token.start;
      read_part(reader, argument(reader, &c), depth + 1);
    } else if (*token.start == '*') {
      const long times = strtol(argument(reader, &c), NULL, 10);
      const char *part = argument(reader, &c);
      for (long i = 0; i < times && i < MOST_COLUMNS; i++)
        read_part(reader, part, depth + 1);
    } else if (strchr("><@!", *token.start))
      add_text(reader, *token.start, argument(reader, &c));
    else if (strchr("|:", *token.start))
      source_skip_option(&c, "[");
    else
      add_column(reader, token, &c);
  }
}

// tabularray takes a list of keys, of which colspec has the columns and three others add text.
static const char *without_keys(Reader *reader, const char *specification) {
  static const char *const adding[] = {"preto", "appto", "cmd"};
  const char *c = specification;
  while (*c && *c != '=' && *c != '[')
    c = source_skip(c);
  if (*c != '=')
    return specification;
  for (size_t i = 0; i < COUNT(adding); i++)
    if (strstr(specification, adding[i]))
      reader->columns.unknown = adding[i];
  c = strstr(specification, "colspec");
  c = c ? strchr(c, '=') : NULL;
  const char *start = c ? ++c : NULL;
  while (c && *c && *c != ',')
    c = source_skip(c);
  return start ? source_copy(reader->types->arena, (Span){start, c}) : "";
}

LatexColumns latex_columns_read(const Macros *types, const char *specification) {
  Reader reader = {.types = types, .next = bare};
  read_part(&reader, without_keys(&reader, specification), 0);
  return reader.columns;
}

// Authors hide a column by setting its cells in a box that is never used.
static bool is_hidden(const LatexColumn *column) {
  for (const char *c = strchr(column->after, '\\'); c; c = strchr(c + 1, '\\'))
    if (source_is_among(c, "usebox box copy unhbox unhcopy"))
      return false;
  return strstr(column->before, "\\setbox") || strstr(column->before, "{lrbox}");
}

// A raised dot, as in D{.}{\cdot}{2}, is still a decimal point.
static const char *with_separator(Arena *arena, const LatexColumn *column, const char *cell) {
  const char *at = *column->typed ? strstr(cell, column->typed) : NULL;
  if (!at)
    return cell;
  return string_format(arena, "%.*s%s{}%s", (int)(at - cell), cell,
                       string_is(latex_plain(arena, column->printed), "·") ? "." : column->printed,
                       at + strlen(column->typed));
}

// A dash stays a dash, and a heading takes no text from between the columns, since that is meant
// for the numbers.
const char *latex_columns_fill(Arena *arena, const LatexColumns *columns, size_t index,
                               const char *cell, bool follows_empty) {
  if (index >= columns->count)
    return cell;
  const LatexColumn *column = &columns->items[index];
  if (is_hidden(column))
    return "";
  if (!*column->before && !*column->after && !*column->left && !*column->right && !*column->typed &&
      !follows_empty)
    return cell;
  const char *plain = latex_plain(arena, cell);
  if (notation_is_blank(plain))
    return cell;
  cell =
      both(arena, both(arena, column->before, with_separator(arena, column, cell)), column->after);
  if (!isdigit((unsigned char)plain[strspn(plain, "+-.")]) && !notation_is_number(arena, plain))
    return cell;
  const bool point = index && follows_empty && string_is(latex_plain(arena, column[-1].right), ".");
  return both(arena, both(arena, point ? "." : column->left, cell), column->right);
}
