#include "tabular/text/assignments.h"

#include "tabular/common/heading.h"

typedef struct {
  Names names, values;
} Assignments;

// A name is the text between the last comma, semicolon or bar and its = or colon. That leaves out
// the unit of the number before, as in "time = 2 s, error = 1e-3".
static const char *name_before(Arena *arena, const char *start, const char *sign) {
  for (const char *c = start; c < sign; c++)
    if (strchr(",;>\t", *c) || string_starts(c, " | "))
      start = c + (*c == ' ' ? strlen(" | ") : 1);
  return string_trimmed(arena, start, start < sign ? (size_t)(sign - start) : 0);
}

static Assignments assignments_in(Arena *arena, const TextLine *line) {
  Assignments found = {0};
  const char *start = line->text;
  for (const char *sign = strpbrk(start, "=:"); sign && !line->is_comment;
       sign = strpbrk(start, "=:")) {
    const char *value = sign + 1 + strspn(sign + 1, " \t"), *name = name_before(arena, start, sign);
    size_t length = strcspn(value, " \t;=:");
    length -= length && value[length - 1] == ',';
    const char *comma = memchr(value, ',', length);
    length = comma && !notation_looks_numeric(comma + 1) ? (size_t)(comma - value) : length;
    const char *text = string_trimmed(arena, value, length);
    const bool assigns = *name && *text &&
                         (notation_looks_numeric(text) || notation_is_gap(text) ||
                          (*sign == '=' && value[length] != '='));
    if (assigns) {
      names_add(arena, &found.names, name);
      names_add(arena, &found.values, text);
    }
    start = assigns ? value + length : sign + 1;
  }
  return found;
}

// The first line often lacks the orders, so a line may leave out some of the names.
static Names values_under(Arena *arena, const Names *headings, const Assignments *line) {
  Names fields = {0};
  size_t used = 0;
  FOR_EACH(heading, headings->names, headings->count) {
    const bool has_it = used < line->names.count && string_is(*heading, line->names.names[used]);
    names_add(arena, &fields, has_it ? line->values.names[used++] : "");
  }
  return used == line->names.count && used > 1 ? fields : (Names){0};
}

// The names of the longest line that the next line with any names agrees with.
static Names find_headings(Arena *arena, const Assignments all[], size_t count) {
  Names best = {0};
  const Assignments *last = NULL;
  FOR_EACH(line, all, count) {
    if (line->names.count < 2)
      continue;
    if (last && line->names.count > best.count && values_under(arena, &line->names, last).count)
      best = line->names;
    last = line;
  }
  return best;
}

void assignments_split(Arena *arena, const TextLines *lines, PrintedTable *table) {
  Assignments *all = NEW(arena, Assignments, lines->count);
  for (size_t n = 0; all && n < lines->count; n++)
    all[n] = assignments_in(arena, &lines->items[n]);
  const Names headings = find_headings(arena, all, lines->count);
  for (size_t n = 0; all && headings.count && n < lines->count; n++) {
    const TextLine *line = &lines->items[n];
    const Names values = values_under(arena, &headings, &all[n]);
    const bool is_label = all[n].names.count < 2 && heading_read(arena, line->text).value;
    if ((values.count || is_label) && !table->count)
      table_add_line(arena, table, line->number, &headings);
    if (values.count || is_label)
      table_add_line(arena, table, line->number,
                     is_label ? &(Names){&(const char *){line->text}, 1} : &values);
    else if (table->count && all[n].names.count > 1)
      table_warn(arena, table, line->number,
                 "this line has other names than the rest, so it is passed over");
  }
}
