#include "tabular/header/advice.h"

#include "tabular/common/naming.h"
#include "tabular/header/roles.h"

#include <ctype.h>

typedef struct {
  const Body *body;
  const bool *doubted;
  bool has_mesh, follows_an_error;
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
  if (!column->title || !role_is_label(body, i) || !header_has_numbers(body->header))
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

// Levels serve as the mesh only if no count of cells or unknowns follows.
static const char *guess_mesh(const Guesser *guesser, size_t i, Entries entries) {
  const Body *body = guesser->body;
  if (looks_like_a_mesh(entries))
    return role_name(entries.are_whole ? ROLE_CELLS : ROLE_H);
  if (!entries.are_whole || entries.rises <= entries.falls || !entries.count_by_one)
    return NULL;
  for (size_t n = i + 1; n < body->header->count; n++)
    if (role_is_label(body, n) && body_entries(body, n).are_whole &&
        looks_like_a_mesh(body_entries(body, n)))
      return role_name(ROLE_NOTE);
  return role_name(ROLE_HALVINGS);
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
  if (guesser->follows_an_error &&
      (entries.starts_empty || (entries.first == 0 && !entries.are_whole)))
    return role_name(i && body_has_ratios(body, i, i - 1) ? ROLE_NOTE : ROLE_ORDER);
  const bool falls = entries.are_positive && !entries.are_whole &&
                     (entries.falls > entries.rises || entries.numbers == 1);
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

void advice_append(const Body *body, const bool doubted[], Error *message) {
  const Header *header = body->header;
  const Use use = body->reading->use;
  Guesser guesser = {body, doubted, header_has_meshes_across(header), false};
  for (size_t i = 0; i < header->count; i++)
    guesser.has_mesh |= role_is_mesh(header->columns[i].role) &&
                        (header->columns[i].statement || !only_numbers_the_meshes(body, i));
  Text line = {.arena = body->arena};
  for (size_t i = 0; i < header->count; i++) {
    const TableColumn *column = &header->columns[i];
    const char *meaning = column->statement            ? column->statement->source.text
                          : needs_a_guess(&guesser, i) ? guess(&guesser, i)
                                                       : NULL;
    guesser.follows_an_error = meaning
                                   ? string_starts(meaning, "error") ||
                                         (guesser.follows_an_error && string_is(meaning, "note"))
                                   : column->role == ROLE_ERROR;
    if (meaning && use == USE_IMPORT)
      text_printf(&line, "%s--column '%s=%s'", line.length ? " " : "", key_of(body, i), meaning);
    else if (meaning)
      text_printf(&line, "%s%s: %s", line.length ? ", " : "", key_of(body, i), meaning);
  }
  if (!line.length)
    text_add(&line, use == USE_IMPORT ? "--column '2=error velocity'" : "2: error velocity");
  error_append(message,
               ". Say what the columns mean %s, and correct this guess where it is wrong:\n  ",
               use == USE_IMPORT ? "on the command line" : "in experiment.yaml");
  if (use == USE_IMPORT)
    error_append(message, "%s", text_string(&line));
  else
    error_append(message, use == USE_DATA ? "columns: {%s}" : "published: {columns: {%s}}",
                 text_string(&line));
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
