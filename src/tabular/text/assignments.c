#include "tabular/text/assignments.h"

#include "tabular/header/header.h"
#include "tabular/text/named_values.h"

#include <ctype.h>

typedef struct {
  const TextLine *text;
  NamedValues named;
  Names fields; // one for each heading; none if the line is no row of the table
} LogLine;

typedef struct {
  Arena *arena;
  LogLine *lines;
  size_t count;
  Names headings;
} Log;

// The first line often lacks the orders, so a line may leave out some of the names.
static Names values_under(Arena *arena, const Names *headings, const NamedValues *line) {
  Names fields = {0};
  size_t used = 0;
  FOR_EACH(heading, headings->names, line->names.count > 1 ? headings->count : 0) {
    const bool has_it = used < line->names.count && string_is(*heading, line->names.names[used]);
    names_add(arena, &fields, has_it ? line->values.names[used++] : "");
  }
  return used == line->names.count ? fields : (Names){0};
}

// The names of the longest line that agrees with the one before it. Lines of other iterations, such
// as Newton's, may stand between, and `only_known` passes over those.
static Names find_headings(const Log *log, bool only_known) {
  Names best = {0};
  const NamedValues *last = NULL;
  FOR_EACH(line, log->lines, log->count) {
    SCRATCH scratch = {0};
    const Names *names = &line->named.names;
    if (names->count < 2 || (only_known && !header_starts_with(&scratch, names)))
      continue;
    if (last && names->count > best.count && values_under(&scratch, names, last).count)
      best = *names;
    last = &line->named;
  }
  return best;
}

// The word after the number in "3.6 s"; NULL if the text is not of that form.
static const char *unit_of(const char *value) {
  const char *unit = strchr(value, ' ');
  for (const char *c = unit ? unit + 1 : ""; *c; c++)
    if (!isalpha((unsigned char)*c))
      return NULL;
  return notation_looks_numeric(value) ? unit : NULL;
}

// A unit changes no comparison if all lines have the same.
static void drop_shared_unit(const Log *log, size_t column) {
  const char *unit = NULL;
  FOR_EACH(line, log->lines, log->count) {
    const char *value = line->fields.count > column ? line->fields.names[column] : "";
    if (notation_is_gap(value))
      continue;
    if (!unit_of(value) || (unit && !string_is(unit, unit_of(value))))
      return;
    unit = unit_of(value);
  }
  FOR_EACH(line, log->lines, unit ? log->count : 0)
    if (line->fields.count > column && unit_of(line->fields.names[column])) {
      const char **value = &line->fields.names[column];
      *value = string_trimmed(log->arena, *value, strlen(*value) - strlen(unit));
    }
}

// A prefix that is new on each line, as "Level 1" or a time is, only numbers the lines.
static bool prefixes_name_rows(const Log *log) {
  Names seen = {0};
  bool repeats = false;
  FOR_EACH(line, log->lines, log->count)
    if (line->fields.count && !(repeats && seen.count > 1))
      repeats |= !names_add_new(log->arena, &seen, line->named.prefix);
  return repeats && seen.count > 1;
}

static void add_fields(const Log *log, PrintedTable *table, size_t number, const char *prefix,
                       const Names *fields) {
  Names all = {0};
  if (prefix)
    names_add(log->arena, &all, *prefix ? prefix : "none");
  FOR_EACH(field, fields->names, fields->count)
    names_add(log->arena, &all, *field);
  table_add_line(log->arena, table, number, &all);
}

static const char *without_numbers(Arena *arena, const TextLine *line) {
  Text letters = {.arena = arena};
  for (const char *c = line->text; *c; c++)
    text_append(&letters, c, isalpha((unsigned char)*c) && !strchr("eE", *c));
  return text_string(&letters);
}

static bool starts_like_a_row(const Log *log, const LogLine *line) {
  const Names *names = &line->named.names;
  return names->count && (string_is(*names->names, *log->headings.names) ||
                          (names->count > 1 && string_is(names->names[1], log->headings.names[1])));
}

// A line of several names is a label only if each gives the method or the degree.
static Names labels_in(const Log *log, const LogLine *line) {
  const NamedValues *named = &line->named;
  Names labels = {0};
  if (line->fields.count || starts_like_a_row(log, line))
    return labels;
  if (named->names.count < 2) {
    const char *label = line_label(log->arena, line->text);
    if (label)
      names_add(log->arena, &labels, label);
    return labels;
  }
  for (size_t i = 0; i < named->values.count; i++) {
    const Role role = heading_read(log->arena, named->names.names[i]).role;
    if (role != ROLE_STUDY && role != ROLE_ROW)
      return (Names){0};
    names_add(log->arena, &labels,
              string_format(log->arena, "%s = %s", named->names.names[i], named->values.names[i]));
  }
  return labels;
}

// What stands between the first two rows is the program's report of its progress. Any other text
// between rows may start a new series.
static void warn_of_other_lines(const Log *log, PrintedTable *table) {
  const LogLine *first = NULL;
  const TextLine *unusual = NULL;
  Names progress = {0};
  size_t rows = 0;
  FOR_EACH(line, log->lines, log->count)
    if (line->fields.count) {
      first = first ? first : line;
      rows++;
      if (unusual)
        table_warn(log->arena, table, unusual->number,
                   "this line is passed over; if it starts a new row, write it as 'method = NAME'");
      if (!string_is(line->named.remarks, first->named.remarks))
        table_warn(log->arena, table, line->text->number,
                   "this line has words without a name, which are passed over; to keep a word, "
                   "write it as 'method = WORD'");
    } else if (starts_like_a_row(log, line))
      table_warn(log->arena, table, line->text->number,
                 "this line has other names than the rest, so it is passed over; print the same "
                 "names on every line");
    else if (rows == 1)
      names_add_new(log->arena, &progress, without_numbers(log->arena, line->text));
    else if (rows && !unusual && !labels_in(log, line).count &&
             !names_contain(&progress, without_numbers(log->arena, line->text)))
      unusual = line->text;
}

static void add_rows(const Log *log, PrintedTable *table) {
  const bool has_prefixes = prefixes_name_rows(log);
  FOR_EACH(line, log->lines, log->count) {
    const size_t number = line->text->number;
    const Names labels = labels_in(log, line);
    if ((line->fields.count || labels.count) && !table->count)
      add_fields(log, table, number, has_prefixes ? "prefix" : NULL, &log->headings);
    FOR_EACH(label, labels.names, labels.count)
      table_add_line(log->arena, table, number, &(Names){label, 1});
    if (line->fields.count)
      add_fields(log, table, number, has_prefixes ? line->named.prefix : NULL, &line->fields);
  }
}

void assignments_split(Arena *arena, const TextLines *lines, PrintedTable *table) {
  Log log = {.arena = arena, .lines = NEW(arena, LogLine, lines->count)};
  for (; log.lines && log.count < lines->count; log.count++) {
    const TextLine *text = &lines->items[log.count];
    log.lines[log.count] = (LogLine){.text = text, .named = named_values_in(arena, text)};
  }
  log.headings = find_headings(&log, true);
  log.headings = log.headings.count ? log.headings : find_headings(&log, false);
  if (!log.headings.count || arena->exhausted)
    return;
  FOR_EACH(line, log.lines, log.count)
    line->fields = values_under(arena, &log.headings, &line->named);
  for (size_t column = 0; column < log.headings.count; column++)
    drop_shared_unit(&log, column);
  table->is_spaced = true;
  add_rows(&log, table);
  warn_of_other_lines(&log, table);
}
