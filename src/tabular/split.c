#include "tabular/split.h"

#include "tabular/common/notation.h"
#include "tabular/header/header.h"
#include "tabular/latex/tables.h"
#include "tabular/text/assignments.h"
#include "tabular/text/delimited.h"
#include "tabular/text/ruled.h"
#include "tabular/text/spaced.h"
#include "tabular/text/trixi.h"

// The ampersand is for programs that print the lines of a LaTeX table, but not its environment.
static const char delimiters[] = ",;\t|&";

// One way to split a file, and how well it does.
typedef struct {
  PrintedTable table;
  size_t clean_lines;
  bool has_known_header;
} Candidate;

// A field such as "5;1" or "4e-2 2.00" shows that the line was split at the wrong character.
static bool holds_two_numbers(const char *field) {
  SCRATCH scratch = {0};
  const char *gap = field + strcspn(field, " \t;|&");
  const char *next = gap + strspn(gap, " \t;|&");
  return *gap && notation_looks_numeric(field) && (notation_looks_numeric(next) || *next == '-') &&
         *next != '(' && !notation_is_number(&scratch, field);
}

static bool is_clean(const Line *line) {
  size_t numbers = 0;
  FOR_EACH(field, line->fields, line->count) {
    if (holds_two_numbers(field->plain))
      return false;
    numbers += notation_looks_numeric(field->plain);
  }
  return numbers && line_entries(line) > 1;
}

static Candidate judged(const PrintedTable *table) {
  Candidate candidate = {.table = *table};
  bool has_header = false;
  FOR_EACH(line, table->lines, table->count) {
    SCRATCH scratch = {0};
    const bool clean = is_clean(line);
    candidate.clean_lines += clean;
    candidate.has_known_header |= has_header && clean;
    has_header = has_header || header_starts_at(&scratch, line);
  }
  return candidate;
}

// Known headings above numbers decide. Otherwise the most lines of numbers do, and then the order.
static void keep_better(Candidate *best, const PrintedTable *table) {
  const Candidate candidate = judged(table);
  if (!best->has_known_header &&
      (candidate.has_known_header || candidate.clean_lines > best->clean_lines))
    *best = candidate;
}

static bool split_text(Arena *arena, const char *file, const char *text, PrintedTable *table,
                       Error *error) {
  const TextLines lines = lines_read(arena, text);
  Candidate best = {.table.file = file};
  Error broken = {0};
  PrintedTable only_header = {.file = file};
  *table = only_header;
  trixi_split(arena, &lines, table);
  if (table->count)
    return true;
  for (const char *delimiter = delimiters; *delimiter && !best.has_known_header; delimiter++) {
    *table = (PrintedTable){.file = file};
    if (!strchr(text, *delimiter) || !delimited_split(arena, text, *delimiter, table, &broken))
      continue;
    delimited_find_commented_header(arena, &lines, *delimiter, table);
    keep_better(&best, table);
    if (!only_header.count && table->count && header_starts_at(arena, table->lines))
      only_header = *table;
  }
  void (*const splitters[])(Arena *, const TextLines *, PrintedTable *) = {spaced_split,
                                                                           assignments_split};
  for (size_t i = 0; i < COUNT(splitters) && !best.has_known_header; i++) {
    *table = (PrintedTable){.file = file};
    splitters[i](arena, &lines, table);
    keep_better(&best, table);
  }
  *table = best.clean_lines ? best.table : only_header;
  TRY(!table->oddity || REJECT_AT(error, table->odd_place, "%s", table->oddity));
  *error = broken;
  return table->count || !broken.status;
}

static bool is_latex(const char *file, const char *text) {
  return strstr(text, "\\begin{") || (string_ends(file, ".tex") && !strchr(text, '&'));
}

// Bars may rule only groups of columns, and spaces then separate the rest.
static bool has_clean_lines(const PrintedTables *tables) {
  FOR_EACH(table, tables->items, tables->count)
    if (judged(table).clean_lines)
      return true;
  return false;
}

bool split_into_tables(Arena *arena, const char *file, const char *text, PrintedTables *tables,
                       Error *error) {
  *tables = (PrintedTables){0};
  if (is_latex(file, text))
    TRY(latex_tables_find(arena, file, text, tables, error));
  if (tables->count || tables->hidden_line || (is_latex(file, text) && string_ends(file, ".tex")))
    return true;
  *tables = ruled_tables_find(arena, file, text);
  if (!has_clean_lines(tables)) {
    PrintedTable table;
    *tables = (PrintedTables){0};
    TRY(split_text(arena, file, text, &table, error));
    (void)PUSH(arena, tables->items, tables->count, table);
  }
  return arena_ok(arena, error);
}

bool split_into_table(Arena *arena, const char *file, const char *text, PrintedTable *table,
                      Error *error) {
  PrintedTables tables;
  TRY(split_into_tables(arena, file, text, &tables, error));
  *table = tables.count == 1 ? *tables.items : (PrintedTable){.file = file};
  FOR_EACH(part, tables.items, tables.count > 1 ? tables.count : 0) {
    if (!lines_are_equal(part->lines, tables.items->lines))
      return REJECT_AT(error, ((Place){file, part->line, 0}),
                       "a second table with other headings starts here; put the one that you mean "
                       "into a file of its own, as with 'ldg import --table 1'");
    table->from_latex = part->from_latex;
    bool is_labelled = !part->caption || !*part->caption;
    FOR_EACH(line, part->lines, part->count) {
      if (!is_labelled && line_numbers(line))
        table_add_line(arena, table, part->line, &(Names){&part->caption, 1});
      is_labelled |= line_numbers(line) > 0;
      (void)PUSH(arena, table->lines, table->count, *line);
    }
    FOR_EACH(warning, part->warnings.names, part->warnings.count)
      names_add(arena, &table->warnings, *warning);
  }
  return arena_ok(arena, error);
}
