#include "tabular/text/trixi.h"

#include "tabular/common/heading.h"
#include "tabular/common/naming.h"

// The line "error EOC error EOC ..." stands under the norm and the names of the variables.
static bool starts_a_block(const TextLine *norm) {
  const TextLine *variables = norm + 1, *headings = norm + 2;
  for (size_t i = 0; i < headings->count; i++)
    if (!string_is(headings->words[i].text, i % 2 ? "EOC" : "error"))
      return false;
  return norm->count == 1 && headings->count == 2 * variables->count;
}

static void add_headings(Arena *arena, const TextLine *norm, PrintedTable *table) {
  Names headings = {0};
  names_add(arena, &headings, role_name(ROLE_HALVINGS));
  FOR_EACH(variable, norm[1].words, norm[1].count) {
    const char *name = string_format(arena, "%s(%s)", norm->text, variable->text);
    names_add(arena, &headings, naming_heading(arena, quantity_error(name)));
    names_add(arena, &headings, role_name(ROLE_ORDER));
  }
  table_add_line(arena, table, norm[2].number, &headings);
}

void trixi_split(Arena *arena, const TextLines *lines, PrintedTable *table) {
  for (size_t n = 0; n + 3 < lines->count; n++) {
    if (!starts_a_block(&lines->items[n]))
      continue;
    add_headings(arena, &lines->items[n], table);
    const TextLine *body = &lines->items[n + 3];
    for (size_t i = 0;
         n + 3 + i < lines->count && body[i].count == body[-1].count &&
         (notation_looks_numeric(body[i].words->text) || notation_is_gap(body[i].words->text));
         i++) {
      Names fields = {0};
      names_add(arena, &fields, string_format(arena, "%zu", i));
      FOR_EACH(word, body[i].words, body[i].count)
        names_add(arena, &fields, word->text);
      table_add_line(arena, table, body[i].number, &fields);
    }
  }
}
