#include "tabular/header/doubts.h"

#include "tabular/header/advice.h"
#include "tabular/header/roles.h"
#include "tabular/header/units.h"

static Place place_of(const Body *body) {
  const Header *header = body->header;
  return (Place){body->table->file,
                 body->table->lines[header->end - (header->end > header->first)].number, 0};
}

// Ends the error with the line to paste, in which this column gets a new meaning.
static bool ask_about(const Body *body, size_t column) {
  bool *doubted = NEW(body->arena, bool, body->header->count);
  TRY(arena_ok(body->arena, body->reading->error));
  doubted[column] = true;
  advice_append(body, doubted, body->reading->error);
  return false;
}

static const char *name_of(const Body *body, size_t i) {
  const char *title = body->header->columns[i].title;
  return title ? string_format(body->arena, "'%s'", title)
               : string_format(body->arena, "%zu", i + 1);
}

// Refuses two columns with the same role, since the second would overwrite the first.
static bool check_repeats(const Body *body, size_t i) {
  const TableColumn *columns = body->header->columns, *column = &columns[i];
  Error *error = body->reading->error;
  if (!column->role || column->role == ROLE_NOTE ||
      (column->continues && role_is_mesh(column->role)))
    return true;
  for (size_t n = i; n-- > 0;) {
    if (!body->header->is_long && (role_holds_numbers(columns[n].role) || column->role > ROLE_NOTE))
      return true;
    if (columns[n].role != column->role ||
        (body->header->is_long && (labels_give_a_mesh(&column->labels) || column->labels.other ||
                                   column->labels.of[ROLE_ROW])))
      continue;
    error_set(error, STATUS_INPUT, place_of(body), "the columns %s and %s %s", name_of(body, n),
              name_of(body, i),
              body->header->is_long        ? "mean the same; keep one"
              : role_is_mesh(column->role) ? "both give the mesh"
              : column->role == ROLE_ROW   ? "both give the degree"
                                           : "both give the same label");
    return !body->header->is_long && !(column->statement && columns[n].statement) &&
           ask_about(body, columns[n].statement ? i : n);
  }
  return true;
}

// Many papers call the time step k.
static bool check_degree(const Body *body, size_t i) {
  const TableColumn *column = &body->header->columns[i];
  if (column->role != ROLE_ROW || column->statement || !same_text(column->title, "k"))
    return true;
  const Entries entries = body_entries(body, i);
  if (entries.are_whole || entries.words || 2 * entries.falls < entries.numbers ||
      entries.numbers < 2)
    return true;
  error_set(
      body->reading->error, STATUS_INPUT, place_of(body),
      "'k' would be the degree, but its entries are fractions that fall, as a time step's do");
  return ask_about(body, i);
}

static bool check_order(const Body *body, size_t i) {
  const TableColumn *column = &body->header->columns[i], *a = column - (i > 1 ? 2 : 0),
                    *b = column - (i > 1);
  if (column->role != ROLE_ORDER || column->labels.of[ROLE_NORM] || column->owner ||
      column->statement || a->role != ROLE_ERROR || b->role != ROLE_ERROR ||
      !a->labels.of[ROLE_NORM] || !b->labels.of[ROLE_NORM] ||
      string_is(a->labels.of[ROLE_NORM], b->labels.of[ROLE_NORM]) || body->reading->use == USE_DATA)
    return true;
  return REJECT_AT(
      body->reading->error, place_of(body),
      "is '%s' that of '%s' or of '%s'? Name its norm in the heading, as in 'L2 order', "
      "or give the column the meaning 'order NAME'",
      column->title, a->title, b->title);
}

void doubts_warn_of_factor(const Body *body, size_t line, const char *text) {
  reading_warn(
      body->reading,
      string_format(
          body->arena,
          "%s:%zu: the factor at '%s' is not applied; only errors take one, in a heading such as "
          "'L2 error (×10^-3)', so write other numbers in full",
          body->table->file, line, text));
}

// A unit above a group of columns is meant for its errors, so their orders need no warning.
static void check_unit(const Body *body, size_t i) {
  const TableColumn *column = &body->header->columns[i];
  if (column->labels.other && unit_is_mentioned(column->labels.other))
    doubts_warn_of_factor(body, place_of(body).line, column->labels.other);
  if (column->exponent && column->title &&
      (role_is_mesh(column->role) || (column->role == ROLE_ORDER && !(i && column[-1].exponent))))
    doubts_warn_of_factor(body, place_of(body).line, column->title);
  if (column->role != ROLE_ERROR || column->factor_is_clear ||
      (column->statement && !column->exponent))
    return;
  FOR_EACH(heading, column->headings, column->heading_count) {
    const char *unit = unit_in_heading(body->arena, heading->plain);
    if (unit && unit_is_bracketed(unit))
      reading_warn(
          body->reading,
          string_format(body->arena,
                        "%s:%zu: the errors under '%s' are %smultiplied by %s; write a "
                        "factor as (×10^-3), and for a tolerance %s",
                        body->table->file, place_of(body).line, heading->plain,
                        column->exponent ? "" : "not ", unit,
                        column->exponent ? "write (1e-3)" : "name the column under 'columns'"));
  }
}

// Numbers that change with the mesh, as timings do, would put each line into a row of its own.
static bool is_a_doubtful_label(const Body *body, size_t i) {
  const TableColumn *column = &body->header->columns[i];
  if (column->statement || !role_is_label(body, i))
    return false;
  const Entries entries = body_entries(body, i);
  return !entries.words && entries.rises + entries.falls &&
         (header_has_meshes(body->header) ? !body_needs_label(body, i)
                                          : !header_has_meshes_across(body->header));
}

// "the column 'a' is", or "the columns 'a' and 'b' are". It is empty if there are no names.
static const char *columns_are(Arena *arena, const Names *names) {
  Text text = {.arena = arena};
  for (size_t i = 0; i < names->count; i++)
    text_printf(&text, "%s%s",
                i == 0                 ? names->count > 1 ? "the columns " : "the column "
                : i + 1 < names->count ? ", "
                                       : " and ",
                names->names[i]);
  text_add(&text, names->count > 1 ? " are" : names->count ? " is" : "");
  return text_string(&text);
}

// A published error that is passed over would go unchecked, so that is an error.
static bool tell_of_unknown_columns(const Body *body) {
  const Header *header = body->header;
  Names unread = {0}, labels = {0};
  bool loses_an_error = false;
  for (size_t i = 0; i < header->count; i++) {
    const TableColumn *column = &header->columns[i];
    if (!column->role && column->title && !role_is_label(body, i))
      names_add(body->arena, &unread,
                heading_near(column->title)
                    ? string_format(body->arena, "%s (did you mean '%s'?)", name_of(body, i),
                                    heading_near(column->title))
                    : name_of(body, i));
    else if (is_a_doubtful_label(body, i))
      names_add(body->arena, &labels, name_of(body, i));
    loses_an_error |=
        column->is_unclear && column->labels.of[ROLE_NORM] && body->reading->use == USE_COMPARING;
  }
  if (!unread.count && !labels.count)
    return true;
  Error message;
  error_set(&message, STATUS_INPUT, place_of(body), "%s%s%s%s%s", columns_are(body->arena, &unread),
            unread.count ? " not read" : "", unread.count && labels.count ? ", and " : "",
            columns_are(body->arena, &labels),
            labels.count ? " taken to label the rows, so orders are lost where a label changes: "
                           "each label starts a new row"
                         : "");
  advice_append(body, NULL, &message);
  if (loses_an_error)
    *body->reading->error = message;
  else
    reading_warn(body->reading, message.message);
  return !loses_an_error;
}

// Here a heading such as p may be a pressure's error, and no degree.
static bool refuse_without_numbers(const Body *body) {
  const Header *header = body->header;
  Error *error = body->reading->error;
  bool *doubted = NEW(body->arena, bool, header->count);
  TRY(arena_ok(body->arena, error));
  for (size_t i = 0; i < header->count; i++)
    doubted[i] = header->columns[i].role == ROLE_VALUE ||
                 (header->columns[i].role == ROLE_ROW && !body_entries(body, i).are_whole);
  if (header->first == header->end && body->table->misfit_line)
    error_set(error, STATUS_INPUT, (Place){body->table->file, body->table->misfit_line, 0},
              "these headings do not fit the %zu columns of numbers below them; give each column "
              "one heading, and write an entry such as 8x8 without spaces or a unit",
              header->count);
  else
    error_set(error, STATUS_INPUT, place_of(body), "%s",
              header->first == header->end ? "no header line says what the numbers are"
                                           : "the header needs a heading that clearly names an "
                                             "error, such as 'L2 error' or 'pressure error'");
  advice_append(body, doubted, error);
  return false;
}

// A remark such as "all errors ×10^-3" above the header scales nothing.
static void check_remarks(const Body *body) {
  FOR_EACH(line, body->table->lines, body->header->first)
    FOR_EACH(field, line->fields, line->count)
      if (unit_is_mentioned(field->plain) && strstr(field->plain, "rror"))
        doubts_warn_of_factor(body, line->number, field->plain);
}

bool doubts_raise(const Body *body, bool follows_errors) {
  bool adds_values = false;
  FOR_EACH(column, body->header->columns, body->header->count)
    adds_values |= follows_errors && column->role == ROLE_VALUE;
  TRY(header_has_numbers(body->header) || adds_values || refuse_without_numbers(body));
  for (size_t i = 0; i < body->header->count; i++) {
    TRY(check_degree(body, i) && check_repeats(body, i) && check_order(body, i));
    check_unit(body, i);
  }
  if (!follows_errors)
    check_remarks(body);
  return tell_of_unknown_columns(body);
}
