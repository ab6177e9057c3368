#include "published/grid.h"

enum { MOST_WARNINGS = 20 };

void table_warn(Arena *arena, PrintedTable *table, size_t line, const char *warning) {
  Names *warnings = &table->warnings;
  for (size_t i = 0; i < warnings->count; i++)
    if (string_ends(warnings->names[i], warning))
      return;
  if (warnings->count < MOST_WARNINGS)
    names_add(arena, warnings, string_format(arena, "%s:%zu: %s", table->file, line, warning));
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
