#include "tabular/header/statement.h"

#include "tabular/common/latex_plain.h"
#include "tabular/common/naming.h"

#include <stdlib.h>

static const char *without_spaces(Arena *arena, const char *text) {
  Text kept = {.arena = arena};
  for (; *text; text++)
    text_append(&kept, text, *text != ' ');
  return text_string(&kept);
}

bool key_matches(const char *key, TableField heading, Match match) {
  SCRATCH scratch = {0};
  const char *plain = heading.former ? heading.former : heading.plain;
  if (match == MATCH_EXACTLY)
    return string_is(key, heading.typed) || string_is(latex_plain(&scratch, key), plain);
  return *plain && string_is_any_case(without_spaces(&scratch, latex_plain(&scratch, key)),
                                      without_spaces(&scratch, plain));
}

size_t key_number(const char *key) {
  return key[strspn(key, "0123456789")] ? 0 : strtoul(key, NULL, 10);
}

static bool read_name(Arena *arena, const Entry *entry, Role role, Heading *meaning, Error *error) {
  const char *rest = entry->source.text + strlen(role_name(role));
  const Quantity quantity = {.kind = role == ROLE_VALUE ? QUANTITY_VALUE : QUANTITY_ERROR,
                             .name = string_trimmed(arena, rest, strlen(rest))};
  const Norm norm = norm_named(quantity_word(arena, quantity.name));
  const char *objection = naming_objection(arena, quantity);
  if (norm < NORMS && role != ROLE_VALUE)
    *meaning = (Heading){role, NULL, norm_headings[norm]};
  else
    *meaning = (Heading){role, NULL, naming_heading(arena, quantity)};
  return (norm < NORMS && role != ROLE_VALUE) || !objection ||
         REJECT_AT(error, entry->source.place, "'%s' cannot be the name of %s: %s", quantity.name,
                   role == ROLE_VALUE ? "a value" : "an error", objection);
}

static bool read_meaning(Arena *arena, const Entry *entry, Heading *meaning, Error *error) {
  TRY(entry_is_scalar(entry, error));
  const char *text = entry->source.text;
  for (Role role = ROLE_ERROR; role < ROLES; role++)
    if (string_starts(text, string_format(arena, "%s ", role_name(role))))
      return read_name(arena, entry, role, meaning, error);
  *meaning = string_is(text, role_name(ROLE_VALUE)) ? (Heading){.role = ROLE_VALUE}
                                                    : heading_read(arena, latex_plain(arena, text));
  meaning->role = !meaning->role && meaning->norm ? ROLE_ERROR : meaning->role;
  return (meaning->role && !meaning->value) || string_is(text, role_name(ROLE_NONE)) ||
         REJECT_AT(
             error, entry->source.place,
             "'%s' is no meaning of a column; write 'error NAME', 'value NAME', order, cells, "
             "nodes, dofs, h, 1/h, halvings, dt, swept, degree, row, study, label or note",
             text);
}

// A column answers to each of its headings, and to all of them in a row, as in "pressure error".
static bool is_headed(Arena *arena, const TableColumn *column, const char *key, Match match) {
  Text all = {.arena = arena};
  FOR_EACH(heading, column->headings, column->heading_count) {
    if (key_matches(key, *heading, match))
      return true;
    text_printf(&all, "%s%s", all.length ? " " : "", heading->plain);
  }
  return all.length &&
         key_matches(key, (TableField){text_string(&all), text_string(&all), false, NULL}, match);
}

// A column that is stated to hold errors or values loses the words of its headings, but not their
// mesh or degree. Its orders follow it.
static void restate(Header *header, TableColumn *column, Heading meaning) {
  const TableColumn old = *column;
  const bool is_error = meaning.role == ROLE_ERROR;
  column->role = meaning.role;
  if (role_holds_numbers(meaning.role) &&
      (meaning.norm || (old.role != meaning.role && same_text(old.labels.other, old.title)))) {
    column->labels.other = NULL;
    column->labels.of[ROLE_NORM] = meaning.norm;
  } else if (!role_holds_numbers(meaning.role) ||
             (meaning.role == ROLE_ORDER && old.role != ROLE_ORDER))
    column->labels = (Labels){0};
  bool is_next = true;
  for (TableColumn *order = column + 1; is_error && order < header->columns + header->count;
       order++) {
    const char *norm = order->labels.of[ROLE_NORM];
    if (order->role == ROLE_ORDER && !order->statement &&
        (norm ? same_text(norm, old.labels.of[ROLE_NORM]) &&
                    same_text(order->labels.other, old.labels.other)
              : is_next))
      order->owner = column;
    is_next &= order->role != ROLE_ORDER && order->role != ROLE_ERROR && !order->statement &&
               !order->title;
  }
}

// A heading above an error and its order names the error alone.
static bool picks(Arena *arena, const TableColumn *column, const char *key, Match match,
                  Heading meaning) {
  return is_headed(arena, column, key, match) &&
         !(meaning.role == ROLE_ERROR && column->role == ROLE_ORDER && column->heading_count > 1 &&
           !key_matches(key, column->headings[column->heading_count - 1], match) &&
           is_headed(arena, column - 1, key, match));
}

static const char *refusal_of(Arena *arena, const PrintedTable *table, const Header *header) {
  Text text = {.arena = arena};
  text_printf(&text, "%s has no such column; ", table->file);
  for (size_t i = 0, listed = 0; i < header->count; i++)
    if (header->columns[i].title)
      text_printf(&text, "%s'%s'", listed++ ? ", " : "its headings are ", header->columns[i].title);
  text_printf(&text, "%sits columns are numbered from 1 to %zu",
              string_ends(text_string(&text), "'") ? ", and " : "", header->count);
  return text_string(&text);
}

static bool apply(Arena *arena, Entry *entry, Header *header, Error *error) {
  Heading meaning;
  TRY(read_meaning(arena, entry, &meaning, error));
  bool *picked = NEW(arena, bool, header->count), any = false;
  TRY(arena_ok(arena, error));
  for (Match match = 0; match < MATCHES && !any; match++)
    for (size_t i = 0; i < header->count; i++)
      any |= picked[i] = picks(arena, &header->columns[i], entry->key, match, meaning);
  for (size_t i = 0; i < header->count; i++) {
    TableColumn *column = &header->columns[i];
    if (any ? !picked[i] : i + 1 != key_number(entry->key))
      continue;
    if (column->statement)
      return REJECT_AT(error, entry->key_place, "'%s' and '%s' are both column %zu; keep one",
                       column->statement->key, entry->key, i + 1);
    column->statement = entry;
    column->owner = NULL;
    restate(header, column, meaning);
    entry->applied = true;
  }
  return true;
}

// Columns with the same meaning, such as the errors of two methods, are told apart by their
// headings.
static void label_twins(Arena *arena, Header *header, const TableColumn unstated[]) {
  for (size_t i = 0; i < header->count; i++)
    for (size_t n = 0; n < header->count; n++) {
      TableColumn *column = &header->columns[i];
      const TableColumn *twin = &header->columns[n];
      if (n == i || !column->statement || column->role == ROLE_ORDER ||
          !role_holds_numbers(column->role) || twin->role != column->role ||
          !column->labels.of[ROLE_NORM] ||
          memcmp(twin->labels.of, column->labels.of, ROLE_NORM * sizeof *twin->labels.of) != 0 ||
          !same_text(twin->labels.of[ROLE_NORM], column->labels.of[ROLE_NORM]) ||
          (n + 1 == i && column->continues && !unstated[i].labels.other))
        continue;
      column->labels.other =
          !same_text(unstated[i].labels.other, unstated[n].labels.other) && unstated[i].labels.other
              ? unstated[i].labels.other
          : column->title ? column->title
                          : string_format(arena, "column %zu", i + 1);
    }
}

bool statements_apply(Arena *arena, Entry *columns, const PrintedTable *table, Header *header,
                      Error *error) {
  if (!columns)
    return true;
  TRY((columns->kind == ENTRY_LIST && columns->count) ||
      entry_is_map(columns, "e_u: error velocity", error));
  TableColumn *unstated = NEW(arena, TableColumn, header->count);
  TRY(arena_ok(arena, error));
  memcpy(unstated, header->columns, header->count * sizeof *unstated);
  for (size_t i = 0; i < columns->count; i++) {
    Entry *entry = &columns->items[i];
    if (columns->kind == ENTRY_LIST) {
      entry->key = string_format(arena, "%zu", i + 1);
      entry->key_place = entry->source.place;
    }
    TRY(apply(arena, entry, header, error));
    entry->refusal = entry->applied ? NULL : refusal_of(arena, table, header);
  }
  label_twins(arena, header, unstated);
  return arena_ok(arena, error);
}

bool statements_all_applied(const Entry *columns, Error *error) {
  FOR_EACH(entry, columns ? columns->items : NULL, columns ? columns->count : 0)
    if (entry->refusal && !entry->applied)
      return REJECT_AT(error, entry->key_place, "'%s' cannot apply: %s", entry->key,
                       entry->refusal);
  return true;
}
