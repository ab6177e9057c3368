#include "tabular/latex/tables.h"

#include "tabular/common/latex_plain.h"
#include "tabular/common/latex_source.h"
#include "tabular/latex/columns.h"
#include "tabular/latex/expand.h"
#include "tabular/latex/rounding.h"

#include <stdlib.h>
#include <string.h>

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
  Macros types;                          // from \newcolumntype
  Rounding roundings[DEEPEST_GROUP + 1]; // in each open group
  LatexColumns columns;                  // of the table that is being read
} Scanner;

static size_t line_at(Scanner *scanner, const char *place) {
  for (; scanner->counted < place; scanner->counted++)
    scanner->line += source_is_line_end(*scanner->counted);
  return scanner->line;
}

static Rounding *current_rounding(Scanner *scanner) {
  return &scanner->roundings[scanner->types.level < DEEPEST_GROUP ? scanner->types.level
                                                                  : DEEPEST_GROUP];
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
// `format` is set to the argument between them.
static const char *unwrap(Arena *arena, const char *latex, const char *command, long *span,
                          const char **format) {
  const char *c = strstr(latex, command);
  *span = 1;
  if (!c)
    return latex;
  c += strlen(command);
  source_skip_option(&c, "[");
  *span = strtol(copy(arena, source_argument(&c)), NULL, 10);
  source_skip_option(&c, "[");
  *format = copy(arena, source_argument(&c));
  source_skip_option(&c, "[");
  const char *inner = copy(arena, source_argument(&c));
  return string_format(arena, "%s%s", inner, c);
}

// A raised star, as in 0^*, is part of a name.
static const char *plain_field(Arena *arena, const char *latex, Names *unknown) {
  const char *plain = latex_plain_listing(arena, latex, unknown), *star = strstr(plain, "^*");
  return star ? string_format(arena, "%.*s%s", (int)(star - plain), plain, star + 1) : plain;
}

static LatexColumns read_columns(Scanner *scanner, PrintedTable *table, size_t line,
                                 const char *specification) {
  const LatexColumns columns = latex_columns_read(&scanner->types, specification);
  if (columns.unknown)
    table_warn(
        scanner->arena, table, line,
        string_format(
            scanner->arena,
            "cannot tell what '%s' in the column specification prints, so only the cells are read; "
            "define it above the table with \\newcolumntype, or write its text in the cells",
            columns.unknown));
  return columns;
}

// A \multicolumn has a `specification` of its own, which replaces the table's.
static const char *in_column(Scanner *scanner, PrintedTable *table, const Line *line,
                             const char *specification, const char *latex) {
  const LatexColumns columns =
      specification ? read_columns(scanner, table, line->number, specification) : scanner->columns;
  const size_t index = specification ? 0 : line->count;
  const char *filled = latex_columns_fill(scanner->arena, &columns, index, latex,
                                          index && !*line_field(line, index - 1).plain);
  const char *option =
      rounding_in_cell(*current_rounding(scanner),
                       index < columns.count ? columns.items[index].siunitx : NULL, filled);
  if (option)
    table_warn(
        scanner->arena, table, line->number,
        string_format(
            scanner->arena,
            "%s is not applied, so the numbers are read as typed, and TeX may print other digits; "
            "correct them from the printed table",
            option));
  return filled;
}

// The layout expects a \multirow label on its first row, so one with a negative span is moved
// there.
static void add_field(Scanner *scanner, PrintedTable *table, Line *line, const char *latex) {
  long columns = 1, rows = 1;
  Names unknown = {0};
  const char *specification = NULL, *width = NULL;
  latex = unwrap(scanner->arena, latex, "\\multicolumn", &columns, &specification);
  latex = unwrap(scanner->arena, latex, "\\multirow", &rows, &width);
  latex = in_column(scanner, table, line, specification, latex);
  const char *plain = plain_field(scanner->arena, latex, &unknown);
  table_warn_of_unknown(scanner->arena, table, line->number, &unknown);
  if (rows < -1 && rows >= -(long)table->count - 1) {
    const Line *first = &table->lines[(long)table->count + rows + 1];
    if (line->count < first->count && !*first->fields[line->count].plain)
      first->fields[line->count] = (TableField){plain, plain, false, NULL};
  }
  for (long i = 0; (i == 0 || i < columns) && line->count < MOST_COLUMNS; i++)
    (void)PUSH(scanner->arena, line->fields, line->count, (TableField){plain, plain, i > 0, NULL});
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
static bool read_table(Scanner *scanner, const char *name, bool in_float, PrintedTable *found) {
  size_t i = 0;
  while (i < COUNT(environments) && !string_is(name, environments[i].name))
    i++;
  if (i == COUNT(environments) || (!in_float && string_is(name, "array")))
    return false;
  found->line = line_at(scanner, scanner->cursor);
  const char *after_name = scanner->cursor;
  const char *specification = "";
  for (size_t n = 0; n < environments[i].arguments; n++) {
    source_skip_option(&scanner->cursor, "[");
    specification = copy(scanner->arena, source_argument(&scanner->cursor));
  }
  scanner->columns = read_columns(scanner, found, found->line, specification);
  read_body(scanner, found);
  if (found->count > 1 && found->lines[found->count - 1].count + found->lines->count > 2) {
    warn_of_doubts(scanner, after_name, found);
    return true;
  }
  scanner->cursor = after_name; // This one is too small, but a real table may be nested in it.
  return false;
}

// Follows what is declared for later tables. A declaration ends with its group.
static void follow_declarations(Scanner *scanner, const char *token) {
  Rounding *rounding = current_rounding(scanner);
  if (*token == '{' || source_is_command(token, "begin")) {
    macros_open_group(&scanner->types);
    *current_rounding(scanner) = *rounding;
  } else if (*token == '}' || source_is_command(token, "end"))
    macros_close_group(&scanner->types);
  else if (source_is_command(token, "newcolumntype"))
    macros_read_definition(&scanner->types, "\\renewcommand", &scanner->cursor);
  else if (source_is_among(
               token, "sisetup usepackage RequirePackage PassOptionsToPackage nprounddigits")) {
    source_skip_option(&scanner->cursor, "[");
    source_argument(&scanner->cursor);
    *rounding = rounding_after(*rounding, copy(scanner->arena, (Span){token, scanner->cursor}));
  }
}

bool latex_tables_find(Arena *arena, const char *file, const char *text, PrintedTables *tables,
                       Error *error) {
  const Expansion expansion = latex_expand(arena, text);
  Scanner scanner = {.arena = arena,
                     .cursor = expansion.text,
                     .counted = expansion.text,
                     .line = 1,
                     .expansion = expansion,
                     .types.arena = arena};
  const char *caption = "";
  size_t first_in_float = 0;
  bool in_float = false;
  *tables = (PrintedTables){.hidden_line = expansion.hidden_line};
  while ((scanner.cursor = strpbrk(scanner.cursor, "\\{}")) && !arena->exhausted) {
    const char *command = scanner.cursor;
    scanner.cursor = *command == '\\' ? source_skip(command) : command + 1;
    follow_declarations(&scanner, command);
    if (source_is_command(command, "caption")) {
      source_skip_option(&scanner.cursor, "[");
      caption = latex_plain(arena, copy(arena, source_argument(&scanner.cursor)));
      for (size_t i = first_in_float; in_float && i < tables->count; i++)
        tables->items[i].caption = *tables->items[i].caption ? tables->items[i].caption : caption;
    } else if (source_is_command(command, "begin") || source_is_command(command, "end")) {
      const char *name = copy(arena, source_argument(&scanner.cursor));
      PrintedTable found = {.file = file, .caption = caption, .from_latex = true};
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
