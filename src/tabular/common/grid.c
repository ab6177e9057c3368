#include "tabular/common/grid.h"

#include "tabular/common/latex_plain.h"
#include "tabular/common/notation.h"

#include <ctype.h>

enum { MOST_WARNINGS = 20 };

void table_warn(Arena *arena, PrintedTable *table, size_t line, const char *warning) {
  Names *warnings = &table->warnings;
  for (size_t i = 0; i < warnings->count; i++)
    if (string_ends(warnings->names[i], warning))
      return;
  if (warnings->count < MOST_WARNINGS)
    names_add(arena, warnings, string_format(arena, "%s:%zu: %s", table->file, line, warning));
}

void table_refuse(PrintedTable *table, size_t line, const char *oddity) {
  if (table->oddity)
    return;
  table->odd_place = (Place){table->file, line, 0};
  table->oddity = oddity;
}

void table_warn_of_unknown(Arena *arena, PrintedTable *table, size_t line, const Names *commands) {
  for (size_t i = 0; i < commands->count; i++) {
    const char *name = commands->names[i];
    const char *advice = !table->from_latex ? "write the number without it"
                         : string_is(name, "\\input")
                             ? "put the file's text in its place"
                             : "define it above the table with \\newcommand";
    table_warn(arena, table, line,
               string_format(arena,
                             "cannot tell what %s prints, so only its arguments are read; %s", name,
                             advice));
  }
}

// A spreadsheet's leading apostrophe marks text, and is dropped.
static TableField field_of(Arena *arena, PrintedTable *table, size_t line, const char *text) {
  const char *typed = text + (*text == '\'');
  if (!typed[strspn(typed, "0123456789.eE+-")] && !strstr(typed, "--"))
    return (TableField){typed, typed, false, NULL};
  Names unknown = {0};
  const char *plain = latex_plain_listing(arena, typed, &unknown);
  // Only a number needs the warning, since labels and notes are kept as typed.
  if (isdigit((unsigned char)plain[strspn(plain, "-+.")]))
    table_warn_of_unknown(arena, table, line, &unknown);
  return (TableField){typed, plain, false, NULL};
}

void table_add_line(Arena *arena, PrintedTable *table, size_t number, const Names *fields) {
  Line line = {.number = number, .fields = NEW(arena, TableField, fields->count)};
  for (; line.fields && line.count < fields->count; line.count++)
    line.fields[line.count] = field_of(arena, table, number, fields->names[line.count]);
  table->line = table->count ? table->line : number;
  (void)PUSH(arena, table->lines, table->count, line);
}

size_t line_numbers(const Line *line) {
  SCRATCH scratch = {0};
  size_t count = 0;
  FOR_EACH(field, line->fields, line->count)
    count += *field->plain && notation_is_number(&scratch, field->plain);
  return count;
}

size_t line_entries(const Line *line) {
  size_t count = 0;
  FOR_EACH(field, line->fields, line->count)
    count += *field->plain != '\0';
  return count;
}

bool lines_are_equal(const Line *a, const Line *b) {
  for (size_t i = 0; i < a->count || i < b->count; i++)
    if (!string_is(line_field(a, i).plain, line_field(b, i).plain))
      return false;
  return true;
}
