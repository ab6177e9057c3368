#include "tabular/text/ruled.h"

#include "tabular/text/lines.h"

// The length of the bar at this place, or 0.
static size_t bar_length(const char *c) {
  static const char *const bars[] = {"|", "│", "┃", "║", "┆"};
  for (size_t i = 0; i < COUNT(bars); i++)
    if (string_starts(c, bars[i]))
      return strlen(bars[i]);
  return 0;
}

// Markdown's marks for bold text and code print nothing, and HTML raises or lowers text as ^ and _
// do.
static const char *without_markup(Arena *arena, const char *text) {
  static const char *const marks[][2] = {{"`", ""},       {"<sup>", "^{"}, {"</sup>", "}"},
                                         {"<sub>", "_{"}, {"</sub>", "}"}, {"<br>", " "},
                                         {"&nbsp;", " "}};
  const size_t stars = strspn(text, "*"), length = strlen(text);
  if (stars && 2 * stars < length && strspn(text + length - stars, "*") == stars)
    text = string_trimmed(arena, text + stars, length - 2 * stars);
  Text plain = {.arena = arena};
  while (*text) {
    size_t i = 0;
    while (i < COUNT(marks) && !string_starts(text, marks[i][0]))
      i++;
    text_append(&plain, i < COUNT(marks) ? marks[i][1] : text,
                i < COUNT(marks) ? strlen(marks[i][1]) : 1);
    text += i < COUNT(marks) ? strlen(marks[i][0]) : 1;
  }
  return text_string(&plain);
}

// A bar in mathematics, or after a backslash, belongs to its field.
static Names fields_of(Arena *arena, const char *line) {
  Names fields = {0};
  const char *start = line + bar_length(line), *c = start;
  while (*c)
    if (bar_length(c)) {
      names_add(arena, &fields,
                without_markup(arena, string_trimmed(arena, start, (size_t)(c - start))));
      start = c += bar_length(c);
    } else if (*c == '$' && strchr(c + 1, '$'))
      c = strchr(c + 1, '$') + 1;
    else
      c += *c == '\\' && c[1] ? 2 : 1;
  if (c > start)
    names_add(arena, &fields,
              without_markup(arena, string_trimmed(arena, start, (size_t)(c - start))));
  return fields;
}

PrintedTables ruled_tables_find(Arena *arena, const char *file, const char *text) {
  PrintedTables tables = {0};
  PrintedTable table = {.file = file};
  bool has_rule = false;
  for (size_t number = 1; !arena->exhausted; number++) {
    const size_t length = strcspn(text, "\n");
    const char *line = string_trimmed(arena, text, length);
    const Names fields = text_is_rule(line) ? (Names){0} : fields_of(arena, line);
    has_rule |= text_is_rule(line);
    if (fields.count > 1)
      table_add_line(arena, &table, number, &fields);
    else if (!text_is_rule(line)) {
      if (notation_looks_numeric(line))
        table_warn(arena, &table, number,
                   "this line has no bars, so it is passed over; if it belongs to the table, put | "
                   "between its entries");
      if (has_rule && table.count > 1)
        (void)PUSH(arena, tables.items, tables.count, table);
      const char *title = line + strspn(line, "# ");
      table = (PrintedTable){.file = file,
                             .caption = *title && *title != '`' ? without_markup(arena, title)
                                        : table.count           ? NULL
                                                                : table.caption};
      has_rule = false;
    }
    if (!*text)
      break;
    text += length + (text[length] == '\n');
  }
  return tables;
}
