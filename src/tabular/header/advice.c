#include "tabular/header/advice.h"

#include "tabular/common/naming.h"
#include "tabular/header/roles.h"

#include <ctype.h>
#include <math.h>

// A width that is printed with three digits is within this share of its exact value.
static const double width_rounding = 0.01;

typedef struct {
  const Body *body;
  const bool *doubted;
  bool has_mesh, follows_an_error;
  double first_cells, last_cells; // of the column that was guessed to count them; else 0
} Guesser;

// A column such as "mesh" 1, 2, 3 is taken for the counts, but hardly gives them.
static bool only_numbers_the_meshes(const Body *body, size_t i) {
  const Entries entries = body_entries(body, i);
  return body->header->columns[i].role == ROLE_N && entries.rises > 1 && entries.count_by_one;
}

static bool needs_a_guess(const Guesser *guesser, size_t i) {
  const Body *body = guesser->body;
  const TableColumn *column = &body->header->columns[i];
  if (column->statement || column->role)
    return !column->statement &&
           ((guesser->doubted && guesser->doubted[i]) || only_numbers_the_meshes(body, i));
  if (!role_is_label(body, i) || (column->title && !header_has_numbers(body->header)))
    return column->title || column->is_unclear;
  const Entries entries = body_entries(body, i);
  return !entries.words && entries.rises + entries.falls &&
         !(guesser->has_mesh && entries.rises + entries.falls < entries.numbers / 2 &&
           body_needs_label(body, i));
}

static bool looks_like_a_mesh(Entries entries) {
  return entries.are_positive && !entries.words && !entries.starts_empty &&
         (entries.are_whole ? entries.rises > entries.falls && !entries.count_by_one
                            : entries.falls > entries.rises);
}

// Orders and ratios have no number on the first line.
static bool looks_like_rates(const Body *body, size_t i) {
  const Entries entries = i < body->header->count ? body_entries(body, i) : (Entries){0};
  return entries.numbers && !entries.words && entries.starts_empty;
}

// Nodes double once the first is taken away, as 5, 9, 17 do.
static const char *guess_count(Guesser *guesser, Entries entries) {
  const bool are_nodes = entries.last - 1 == (entries.first - 1) * exp2((double)entries.rises);
  guesser->first_cells = entries.first - are_nodes;
  guesser->last_cells = entries.last - are_nodes;
  return role_name(are_nodes ? ROLE_NODES : ROLE_CELLS);
}

// Levels serve as the mesh only if no count of cells or unknowns follows. A later column of widths
// that repeat may be the smallest of an adaptive mesh.
static const char *guess_mesh(Guesser *guesser, size_t i, Entries entries) {
  const Body *body = guesser->body;
  if (looks_like_a_mesh(entries) && entries.are_whole)
    return guess_count(guesser, entries);
  if (looks_like_a_mesh(entries) && !looks_like_rates(body, i + 1) &&
      (i == 0 || entries.rises + entries.falls + 1 == entries.numbers))
    return role_name(ROLE_H);
  if (!entries.are_whole || entries.rises <= entries.falls || !entries.count_by_one)
    return NULL;
  for (size_t n = i + 1; n < body->header->count; n++)
    if (role_is_label(body, n) && body_entries(body, n).are_whole &&
        looks_like_a_mesh(body_entries(body, n)))
      return role_name(ROLE_NOTE);
  return role_name(ROLE_HALVINGS);
}

// Of several columns of orders side by side, nothing shows which error each belongs to.
static const char *guess_rates(Guesser *guesser, size_t i) {
  const Body *body = guesser->body;
  if (i && body_has_ratios(body, i, i - 1))
    return role_name(ROLE_NOTE);
  guesser->follows_an_error &= !looks_like_rates(body, i + 1);
  return role_name(guesser->follows_an_error ? ROLE_ORDER : ROLE_NOTE);
}

static const char *guess(Guesser *guesser, size_t i) {
  const Body *body = guesser->body;
  const TableColumn *column = &body->header->columns[i];
  const Entries entries = body_entries(body, i);
  if (role_is_mesh(column->role) && guesser->has_mesh)
    return role_name(ROLE_NOTE);
  if (column->role == ROLE_ROW && column->title && string_is(column->title, "k") &&
      !entries.are_whole) {
    guesser->has_mesh = true;
    return role_name(ROLE_STEP);
  }
  const char *near =
      column->title && !column->role && !column->is_unclear ? heading_near(column->title) : NULL;
  if (near && !string_is(near, role_name(ROLE_ERROR)))
    return near;
  const char *mesh = guesser->has_mesh ? NULL : guess_mesh(guesser, i, entries);
  guesser->has_mesh |= mesh && !string_is(mesh, role_name(ROLE_NOTE));
  if (mesh)
    return mesh;
  if (entries.words || !entries.numbers)
    return role_name(body_needs_label(body, i) ? ROLE_NONE : ROLE_NOTE);
  if (guesser->follows_an_error ? entries.starts_empty || (entries.first == 0 && !entries.are_whole)
                                : entries.starts_empty && i && looks_like_rates(body, i - 1))
    return guess_rates(guesser, i);
  if (fabs(entries.first * guesser->first_cells - 1) < width_rounding &&
      fabs(entries.last * guesser->last_cells - 1) < width_rounding &&
      !looks_like_rates(body, i + 1) && i + 1 < body->header->count)
    return role_name(ROLE_H);
  const bool falls = column->role != ROLE_VALUE && !entries.has_negatives && !entries.are_whole &&
                     (entries.falls > entries.rises || 2 * entries.last < entries.first ||
                      entries.numbers == 1 || (!column->title && looks_like_rates(body, i + 1)));
  if (!falls && entries.rises + entries.falls < entries.numbers / 2 && body_needs_label(body, i))
    return role_name(ROLE_NONE);
  const char *name = column->title ? naming_subject(body->arena, column->title) : "";
  const Quantity quantity = {.kind = falls ? QUANTITY_ERROR : QUANTITY_VALUE, .name = name};
  if (naming_objection(body->arena, quantity) ||
      norm_named(quantity_word(body->arena, name)) < NORMS)
    name = string_format(body->arena, "column%zu", i + 1);
  return string_format(body->arena, "%s %s", role_name(falls ? ROLE_ERROR : ROLE_VALUE), name);
}

// The heading if it names only this column and needs no quotes, and otherwise the column's number.
static const char *key_of(const Body *body, size_t i) {
  const char *title = body->header->columns[i].title;
  bool is_plain = title && isalpha((unsigned char)*title);
  for (const char *c = title; is_plain && *c; c++)
    is_plain = isalnum((unsigned char)*c) || strchr("_ -", *c);
  for (size_t n = 0; n < body->header->count && is_plain; n++)
    FOR_EACH(heading, body->header->columns[n].headings, body->header->columns[n].heading_count)
      is_plain &= n == i || !string_is(heading->typed, title);
  return is_plain ? title : string_format(body->arena, "%zu", i + 1);
}

// The line to paste, with the meanings that are not NULL. It is NULL if all are.
static const char *line_of(const Body *body, const char *const meanings[]) {
  const Use use = body->reading->use;
  Text line = {.arena = body->arena};
  for (size_t i = 0; i < body->header->count; i++) {
    const Entry *stated = body->header->columns[i].statement;
    const char *meaning = meanings[i] || !stated ? meanings[i] : stated->source.text;
    if (meaning && use == USE_IMPORT)
      text_printf(&line, "%s--column '%s=%s'", line.length ? " " : "", key_of(body, i), meaning);
    else if (meaning)
      text_printf(&line, "%s%s: %s", line.length ? ", " : "", key_of(body, i), meaning);
  }
  if (!line.length || use == USE_IMPORT)
    return line.length ? text_string(&line) : NULL;
  return string_format(body->arena,
                       use == USE_DATA ? "columns: {%s}" : "published: {columns: {%s}}",
                       text_string(&line));
}

const char *advice_line(const Body *body, size_t column, Role role) {
  const char **meanings = NEW(body->arena, const char *, body->header->count);
  if (!meanings)
    return NULL;
  meanings[column] = role_name(role);
  return line_of(body, meanings);
}

void advice_append(const Body *body, const bool doubted[], Error *message) {
  const Header *header = body->header;
  Guesser guesser = {
      .body = body, .doubted = doubted, .has_mesh = header_has_meshes_across(header)};
  for (size_t i = 0; i < header->count; i++)
    guesser.has_mesh |= role_is_mesh(header->columns[i].role) &&
                        (header->columns[i].statement || !only_numbers_the_meshes(body, i));
  const char **meanings = NEW(body->arena, const char *, header->count);
  for (size_t i = 0; meanings && i < header->count; i++) {
    const TableColumn *column = &header->columns[i];
    const char *meaning = column->statement            ? column->statement->source.text
                          : needs_a_guess(&guesser, i) ? guess(&guesser, i)
                                                       : NULL;
    guesser.follows_an_error = meaning
                                   ? string_starts(meaning, "error") ||
                                         (guesser.follows_an_error && string_is(meaning, "note"))
                                   : column->role == ROLE_ERROR;
    meanings[i] = meaning;
  }
  const char *line = meanings ? line_of(body, meanings) : NULL;
  error_append(message, ". Say what the columns mean %s",
               body->reading->use == USE_IMPORT ? "with --column" : "in experiment.yaml");
  if (line)
    error_append(
        message,
        ". The line below is only a guess from the numbers, so check which column is the mesh, "
        "what it counts, and which columns are errors:\n  %s",
        line);
}

static const char *quantity_of(const Body *body, const Labels *labels) {
  const char *heading = labels->of[ROLE_NORM] ? labels->of[ROLE_NORM] : labels->title;
  return heading && !body->header->is_long &&
                 (labels->of[ROLE_NORM] || header_has_meshes(body->header))
             ? string_format(body->arena, " %s", naming_read(body->arena, heading).quantity.name)
             : "";
}

static const char *reading_of(const Body *body, size_t i, const Labels *latest_error) {
  const TableColumn *column = &body->header->columns[i];
  const Labels *labels = &column->labels;
  if (!column->role)
    return role_is_label(body, i) ? role_name(ROLE_NONE) : "not read";
  if (column->role == ROLE_NOTE)
    return column->is_ratio ? "note (the ratio of two errors)" : "note (not used)";
  Text text = {.arena = body->arena};
  text_add(&text, role_name(column->role));
  if (!role_holds_numbers(column->role))
    return text_string(&text);
  const bool borrows =
      column->role == ROLE_ORDER && !labels->of[ROLE_NORM] && !labels->title && latest_error;
  text_add(&text, quantity_of(body, borrows ? latest_error : labels));
  for (Role role = ROLE_STUDY; role < ROLE_NORM; role++)
    if (labels->of[role])
      text_printf(&text, ", for %s %s", role_name(role), labels->of[role]);
  if (labels->other)
    text_printf(&text, ", for '%s'", labels->other);
  if (column_exponent(column))
    text_printf(&text, ", multiplied by 1%s", column_exponent(column));
  return text_string(&text);
}

void advice_list_readings(const Body *body, Names *readings) {
  const Labels *latest_error = NULL;
  for (size_t i = 0; i < body->header->count; i++) {
    const TableColumn *column = &body->header->columns[i];
    const char *title = column->title && !string_starts(column->title, "error '")
                            ? string_format(body->arena, ", '%s'", column->title)
                            : "";
    names_add_new(body->arena, readings,
                  string_format(body->arena, "column %zu%s: %s", i + 1, title,
                                reading_of(body, i, latest_error)));
    latest_error = column->role == ROLE_ERROR ? &column->labels : latest_error;
  }
}
