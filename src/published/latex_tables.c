#include "published/latex_tables.h"

#include "published/latex_expand.h"
#include "published/latex_plain.h"
#include "published/latex_source.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_COLUMNS = 200 };

// The environments of tables, and how many arguments precede their bodies.
static const struct {
  const char *name;
  size_t arguments;
} environments[] = {{"tabular", 1},  {"tabular*", 2},    {"tabularx", 2},
                    {"tabulary", 2}, {"longtable", 1},   {"tabu", 1},
                    {"tblr", 1},     {"NiceTabular", 1}, {"array", 1}};

// The commands between two lines of a table, which add no field, and how many arguments they take.
static const struct {
  const char *name;
  size_t arguments;
} rules[] = {{"hline", 0},        {"toprule", 0}, {"midrule", 0},      {"bottomrule", 0},
             {"addlinespace", 0}, {"endhead", 0}, {"endfirsthead", 0}, {"endfoot", 0},
             {"endlastfoot", 0},  {"cline", 1},   {"cmidrule", 1},     {"hhline", 1},
             {"noalign", 1},      {"Xhline", 1},  {"cdashline", 1},    {"caption", 1},
             {"specialrule", 3}};

typedef struct {
  Arena *arena;
  const char *cursor;
  const char *counted; // Lines are counted up to here.
  size_t line;
  Expansion expansion;
  size_t doubts_passed;
} Scanner;

static size_t line_at(Scanner *scanner, const char *place) {
  for (; scanner->counted < place; scanner->counted++)
    scanner->line += source_is_line_end(*scanner->counted);
  return scanner->line;
}

static const char *copy(Arena *arena, Span span) {
  return string_trimmed(arena, span.start, (size_t)(span.end - span.start));
}

static void skip_rules(Scanner *scanner) {
  for (size_t i = 0; i < COUNT(rules);) {
    scanner->cursor = source_after_space(scanner->cursor);
    if (!source_is_command(scanner->cursor, rules[i++].name))
      continue;
    scanner->cursor = source_skip(scanner->cursor);
    while (source_skip_option(&scanner->cursor, rules[i - 1].arguments ? "[(" : "["))
      continue;
    for (size_t n = 0; n < rules[i - 1].arguments; n++)
      source_argument(&scanner->cursor);
    i = 0;
  }
}

static bool ends_a_line(const char *c) {
  return source_is_among(c, "\\ tabularnewline cr");
}

// Reads up to the next & or the line's end. A table nested in the field is part of the field.
static const char *read_field(Scanner *scanner) {
  const char *start = scanner->cursor, *c = start;
  for (size_t depth = 0;
       *c && (depth || (*c != '&' && !ends_a_line(c) && !source_is_command(c, "end")));
       c = source_skip(c))
    depth += (size_t)source_is_command(c, "begin") - source_is_command(c, "end");
  scanner->cursor = c;
  return copy(scanner->arena, (Span){start, c});
}

// Returns the text inside \multicolumn or \multirow, and sets `span` to its columns or rows.
static const char *unwrap(Arena *arena, const char *latex, const char *command, long *span) {
  const char *c = strstr(latex, command);
  *span = 1;
  if (!c)
    return latex;
  c += strlen(command);
  source_skip_option(&c, "[");
  *span = strtol(copy(arena, source_argument(&c)), NULL, 10);
  source_skip_option(&c, "[");
  source_argument(&c);
  source_skip_option(&c, "[");
  const char *inner = copy(arena, source_argument(&c));
  return string_format(arena, "%s%s", inner, c);
}

// A raised star, as in 0^*, is part of a name.
static const char *plain_field(Arena *arena, const char *latex, Names *unknown) {
  const char *plain = latex_plain_listing(arena, latex, unknown), *star = strstr(plain, "^*");
  return star ? string_format(arena, "%.*s%s", (int)(star - plain), plain, star + 1) : plain;
}

// The layout expects a \multirow label on its first row, so one with a negative span is moved
// there.
static void add_field(Scanner *scanner, PrintedTable *table, Line *line, const char *latex) {
  long columns = 1, rows = 1;
  Names unknown = {0};
  latex = unwrap(scanner->arena, latex, "\\multicolumn", &columns);
  latex = unwrap(scanner->arena, latex, "\\multirow", &rows);
  const char *plain = plain_field(scanner->arena, latex, &unknown);
  table_warn_of_unknown(scanner->arena, table, line->number, &unknown);
  if (rows < -1 && rows >= -(long)table->count - 1) {
    const Line *first = &table->lines[(long)table->count + rows + 1];
    if (line->count < first->count && !*first->fields[line->count].plain)
      first->fields[line->count] = (TableField){plain, plain, false};
  }
  for (long i = 0; (i == 0 || i < columns) && line->count < MOST_COLUMNS; i++)
    (void)PUSH(scanner->arena, line->fields, line->count, (TableField){plain, plain, i > 0});
}

static void read_body(Scanner *scanner, PrintedTable *table) {
  for (skip_rules(scanner); *scanner->cursor && !source_is_command(scanner->cursor, "end");
       skip_rules(scanner)) {
    Line line = {.number = line_at(scanner, scanner->cursor)};
    bool empty = true;
    for (bool more = true; more; scanner->cursor += more) {
      add_field(scanner, table, &line, read_field(scanner));
      empty &= !line.count || !*line.fields[line.count - 1].plain;
      more = *scanner->cursor == '&';
    }
    if (!empty)
      (void)PUSH(scanner->arena, table->lines, table->count, line);
    if (ends_a_line(scanner->cursor)) {
      scanner->cursor = source_skip(scanner->cursor);
      scanner->cursor += *scanner->cursor == '*';
      source_skip_option(&scanner->cursor, "[");
    }
  }
}

// Gives the table the expansion's doubts between its start and the cursor.
static void warn_of_doubts(Scanner *scanner, const char *start, PrintedTable *table) {
  const Expansion *expansion = &scanner->expansion;
  for (; scanner->doubts_passed < expansion->doubt_count; scanner->doubts_passed++) {
    const Doubt *doubt = &expansion->doubts[scanner->doubts_passed];
    const char *place = expansion->text + doubt->offset;
    if (place > scanner->cursor)
      break;
    if (place >= start)
      table_warn(scanner->arena, table, doubt->line,
                 doubt->macro
                     ? string_format(scanner->arena,
                                     "cannot tell which definition of %s holds, so the last is "
                                     "used; repeat the right one above the table with \\def",
                                     doubt->macro)
                     : "cannot tell which branch of this conditional TeX takes, so all are "
                       "read; delete those that are not printed");
  }
}

// An array counts as a table only inside a float, because elsewhere it is usually a matrix.
static bool read_table(Scanner *scanner, const char *name, bool in_float, LatexTable *found) {
  size_t i = 0;
  while (i < COUNT(environments) && !string_is(name, environments[i].name))
    i++;
  if (i == COUNT(environments) || (!in_float && string_is(name, "array")))
    return false;
  found->line = line_at(scanner, scanner->cursor);
  const char *after_name = scanner->cursor;
  for (size_t n = 0; n < environments[i].arguments; n++) {
    source_skip_option(&scanner->cursor, "[");
    source_argument(&scanner->cursor);
  }
  read_body(scanner, &found->table);
  if (found->table.count > 1 &&
      found->table.lines[found->table.count - 1].count + found->table.lines->count > 2) {
    warn_of_doubts(scanner, after_name, &found->table);
    return true;
  }
  scanner->cursor = after_name; // This one is too small, but a real table may be nested in it.
  return false;
}

bool latex_tables_find(Arena *arena, const char *file, const char *text, LatexTables *tables,
                       Error *error) {
  const Expansion expansion = latex_expand(arena, text);
  Scanner scanner = {arena, expansion.text, expansion.text, 1, expansion, 0};
  const char *caption = "";
  size_t first_in_float = 0;
  bool in_float = false;
  *tables = (LatexTables){.hidden_line = expansion.hidden_line};
  while ((scanner.cursor = strchr(scanner.cursor, '\\')) && !arena->exhausted) {
    const char *command = scanner.cursor;
    scanner.cursor = source_skip(command);
    if (source_is_command(command, "caption")) {
      source_skip_option(&scanner.cursor, "[");
      caption = latex_plain(arena, copy(arena, source_argument(&scanner.cursor)));
      for (size_t i = first_in_float; in_float && i < tables->count; i++)
        tables->items[i].caption = *tables->items[i].caption ? tables->items[i].caption : caption;
    } else if (source_is_command(command, "begin") || source_is_command(command, "end")) {
      const char *name = copy(arena, source_argument(&scanner.cursor));
      LatexTable found = {.table = {.file = file, .from_latex = true}, .caption = caption};
      if (string_starts(name, "table") || string_starts(name, "figure") ||
          string_starts(name, "sidewaystable")) {
        in_float = command[1] == 'b';
        first_in_float = tables->count;
        caption = "";
      } else if (command[1] == 'b' && read_table(&scanner, name, in_float, &found))
        (void)PUSH(arena, tables->items, tables->count, found);
    }
  }
  return arena_ok(arena, error);
}
