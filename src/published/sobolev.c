#include "published/sobolev.h"

#include "published/heading.h"

#include <ctype.h>

// Finds a norm's subscript, as in |e|_1 or e₁, and sets `rest` to the text after it.
static const char *find_index(const char *text, size_t index, const char **rest) {
  static const char *const bars[] = {"|", "‖", "∥", "e", "E"};
  static const char *const spellings[][2] = {{"_0", "₀"}, {"_1", "₁"}, {"_2", "₂"}};
  for (const char *c = text; *c; c++)
    for (size_t i = 0; i < COUNT(bars); i++) {
      if (!string_starts(c, bars[i]) || (isalpha((unsigned char)*c) && c > text))
        continue;
      const char *at = c + strlen(bars[i]);
      for (size_t n = 0; n < 2; n++)
        if (string_starts(at, spellings[index][n])) {
          *rest = at + strlen(spellings[index][n]);
          if (!isdigit((unsigned char)**rest))
            return at;
        }
    }
  return NULL;
}

// Only a norm of the error in u is rewritten, since any other is known by its heading as typed.
static void spell_out(Arena *arena, TableField *field) {
  for (size_t index = 1; index <= 2; index++) {
    const char *rest = NULL, *at = find_index(field->plain, index, &rest);
    if (!at)
      continue;
    const char *spelled =
        string_format(arena, "%.*s_H%zu%s", (int)(at - field->plain), field->plain, index, rest);
    const char *norm = heading_read(arena, spelled).norm;
    if (norm && !string_is(norm, spelled))
      field->typed = field->plain = spelled;
  }
}

void sobolev_spell_out(Arena *arena, PrintedTable *table) {
  bool has_zero = false;
  const char *rest = NULL;
  for (size_t n = 0; n < table->count; n++)
    for (size_t i = 0; i < table->lines[n].count; i++)
      has_zero |= find_index(table->lines[n].fields[i].plain, 0, &rest) != NULL;
  for (size_t n = 0; has_zero && n < table->count; n++)
    for (size_t i = 0; i < table->lines[n].count; i++)
      spell_out(arena, &table->lines[n].fields[i]);
}
