#include "published/grid.h"

enum { MOST_DOUBTS = 20 };

void table_add_doubt(Arena *arena, PrintedTable *table, size_t line, const char *doubt) {
  Names *doubts = &table->doubts;
  for (size_t i = 0; i < doubts->count; i++)
    if (string_ends(doubts->names[i], doubt))
      return;
  if (doubts->count < MOST_DOUBTS)
    names_add(arena, doubts, string_format(arena, "%s:%zu: %s", table->file, line, doubt));
}

void table_add_unknown(Arena *arena, PrintedTable *table, size_t line, const Names *commands) {
  for (size_t i = 0; i < commands->count; i++) {
    const char *name = commands->names[i];
    const char *advice = !table->from_latex          ? "write the number without it"
                         : string_is(name, "\\input") ? "put the file's text in its place"
                                                      : "define it above the table with \\newcommand";
    table_add_doubt(
        arena, table, line,
        string_format(arena, "cannot tell what %s prints, so only its arguments are read; %s", name,
                      advice));
  }
}
