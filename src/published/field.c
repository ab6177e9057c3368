#include "published/field.h"

#include "tabular/common/latex_plain.h"
#include "tabular/common/naming.h"
#include "tabular/common/notation.h"

#include <math.h>

// In LaTeX, 1,089 is a whole number: no spreadsheet can have put a decimal comma there.
static const char *without_commas(Arena *arena, const char *text) {
  Text digits = {.arena = arena};
  const char *c = text + strspn(text, "0123456789");
  text_append(&digits, text, (size_t)(c - text));
  for (; *c == ',' && strspn(c + 1, "0123456789") == 3; c += 4)
    text_append(&digits, c + 1, 3);
  return *c ? text : text_string(&digits);
}

static bool count_of(const TableReading *reading, const char *text, size_t *count, bool *per_side) {
  Arena *arena = reading->constants->graph->arena;
  const char *plain = latex_plain(arena, text);
  return notation_count(arena, reading->use == USE_IMPORT ? without_commas(arena, plain) : plain,
                        count, per_side);
}

// If a table has several counts, the one that tells the number of cells most directly is used.
static bool read_count(const TableReading *reading, const Labels *labels, Published *number) {
  static const Role roles[] = {ROLE_CELLS, ROLE_NODES, ROLE_N, ROLE_UNKNOWNS};
  for (size_t i = 0; i < COUNT(roles); i++) {
    const char *text = labels->of[roles[i]];
    bool per_side = false;
    if (!text)
      continue;
    if (!count_of(reading, text, &number->count, &per_side) ||
        (roles[i] == ROLE_NODES && !--number->count)) {
      number->count = 0;
      TRY(number->h_text || REJECT_AT(reading->error, number->place,
                                      "'%s' is not a number of cells, such as 16; if the column "
                                      "holds mesh widths, give it the heading h",
                                      text));
      continue;
    }
    number->per_side = per_side;
    number->counted = roles[i] == ROLE_UNKNOWNS         ? COUNTS_UNKNOWNS
                      : roles[i] == ROLE_N && !per_side ? COUNTS_N
                                                        : COUNTS_CELLS;
    break;
  }
  return true;
}

// The halvings count only where nothing else says how fine the mesh is.
static bool read_swept(const TableReading *reading, const Labels *labels, Published *number) {
  Arena *arena = reading->constants->graph->arena;
  const char *step = labels->of[ROLE_STEP], *halvings = labels->of[ROLE_HALVINGS];
  Printed printed;
  number->value = labels->of[ROLE_SWEPT];
  number->dt = NAN;
  if (!number->value && step) {
    number->swept = SWEEPS_STEP;
    const bool is_number = notation_width(reading->constants, latex_plain(arena, step), &printed);
    number->value = is_number ? printed.digits : step;
    number->dt = is_number ? printed.value : NAN;
  } else if (!number->value && halvings && !number->count && !number->h_text) {
    TRY(notation_number(arena, latex_plain(arena, halvings), &printed) ||
        REJECT_AT(reading->error, number->place,
                  "'%s' is not a number of halvings, such as 0, 1 or 2", halvings));
    number->swept = SWEEPS_HALVINGS;
    number->value = printed.digits;
  }
  return true;
}

static bool read_mesh(const TableReading *reading, const Labels *labels, Published *number) {
  Arena *arena = reading->constants->graph->arena;
  const char *h = labels->of[ROLE_INVERSE_H] && !labels->of[ROLE_H]
                      ? string_format(arena, "1/%s", labels->of[ROLE_INVERSE_H])
                      : labels->of[ROLE_H];
  Printed width = {0};
  if (h && !notation_width(reading->constants, latex_plain(arena, h), &width))
    return REJECT_AT(reading->error, number->place,
                     "'%s' is not a width of cells, such as 1/8, pi/4 or 0.125", h);
  number->h_text = width.digits;
  number->h = width.value;
  number->h_unit = width.unit;
  if (labels->of[ROLE_UNKNOWNS])
    (void)count_of(reading, labels->of[ROLE_UNKNOWNS], &number->unknowns, &(bool){false});
  return read_count(reading, labels, number) && read_swept(reading, labels, number);
}

// The solver's own values, and its values at points, are known by their names alone.
static bool is_the_solvers(const TableReading *reading, const char *text, Published *number) {
  SCRATCH scratch = {0};
  Quantities known = quantities_of_solver(&scratch);
  known.functions = reading->shown ? reading->shown->functions : (Names){0};
  return quantity_parse(reading->constants, &known, &(Source){text, number->place, ""},
                        &number->quantity, reading->error);
}

static bool read_quantity(const TableReading *reading, const Labels *labels, Role role,
                          Published *number) {
  Arena *arena = reading->constants->graph->arena;
  const char *text = labels->of[ROLE_NORM], *x = labels->of[ROLE_X];
  Printed point;
  if (text && x)
    text = string_format(arena, "%s(%s)", text, printed_parse(arena, x, &point) ? point.digits : x);
  const char *title =
      labels->title ? labels->title : role_name(role == ROLE_ORDER ? ROLE_ERROR : role);
  const Named named = naming_read(arena, latex_plain(arena, text ? text : title));
  number->quantity = named.quantity;
  if ((text && norm_named(named.quantity.name) < NORMS) ||
      (text && is_the_solvers(reading, text, number)))
    return true;
  TRY(!text || !x || reading->use >= USE_AUDIT);
  number->quantity = named.quantity;
  const bool is_stated = text && string_is(text, naming_heading(arena, named.quantity));
  // Under the heading "value", a name that does not say "error" is a value's.
  if (role == ROLE_VALUE ||
      (text && !named.is_certain && reading->use == USE_DATA && string_is_any_case(title, "value")))
    number->quantity.kind = QUANTITY_VALUE;
  else if (reading->use >= USE_AUDIT && !is_stated && labels->title &&
           string_is(labels->title, text ? text : ""))
    number->quantity.kind = QUANTITY_ERROR; // such as seconds with orders of their own
  number->heading = text ? text : reading->use == USE_DATA ? title : role_name(ROLE_ERROR);
  number->has_own_row =
      reading->use >= USE_AUDIT && !is_stated && number->quantity.kind == QUANTITY_ERROR;
  return true;
}

// A program may print its errors twice, the second time with their orders.
static bool is_new(const TableReading *reading, const Published *number,
                   const Publication *publication, bool *repeats) {
  FOR_EACH(other, publication->numbers, publication->count) {
    if (!published_same_mesh(other, number) || !quantity_equal(other->quantity, number->quantity) ||
        !published_same_series(other, number))
      continue;
    *repeats = other < publication->numbers + publication->earlier &&
               string_is(other->printed.digits, number->printed.digits);
    return *repeats ||
           REJECT_AT(
               reading->error, number->place, "line %zu has this number already; %s",
               other->place.line,
               other->place.line == number->place.line
                   ? "tell its columns apart by their headings, or under 'columns'"
                   : "tell the lines apart by a column for the mesh, the degree or the method");
  }
  return true;
}

// Fortran prints stars for a number that does not fit its field.
static bool is_failure(const TableReading *reading, const char *text) {
  return reading->use == USE_DATA && (notation_is_undefined(text) || string_starts(text, "***"));
}

static bool add(const TableReading *reading, Published number, const char *text,
                Publication *publication) {
  Arena *arena = reading->constants->graph->arena;
  Error *error = reading->error;
  if (is_failure(reading, text)) {
    reading_warn(reading,
                 string_format(arena,
                               "%s:%zu: %s is '%s', so it is left out; the mesh stays in its row, "
                               "and a claim on this number fails",
                               number.place.file, number.place.line, number.quantity.name, text));
    // The mesh stays, so that a coarser one cannot pass for the finest.
    number.printed = (Printed){.digits = text, .value = NAN, .unit = 1};
  } else if (!notation_number(arena, text, &number.printed))
    return REJECT_AT(
        error, number.place,
        "'%s' is not a number; write it as printed, such as 7.1e-02, 7.1×10⁻² or 7.1(-2)%s", text,
        strchr(text, '^') && !strstr(text, "10^") ? ", without any footnote mark" : "");
  if (number.quantity.kind == QUANTITY_ERROR && number.printed.value < 0 &&
      reading->use == USE_DATA)
    return REJECT_AT(
        error, number.place,
        "the error %s is negative; print its size, or give its column the meaning 'value NAME'",
        text);
  if (number.quantity.kind == QUANTITY_ERROR && number.printed.value <= 0 &&
      reading->use != USE_DATA)
    return REJECT_AT(error, number.place,
                     "an error of %s has no digits to compare; delete it here, and bound it by a "
                     "claim such as {of: l2, between: [0, 1e-12]}",
                     text);
  bool repeats = false;
  TRY(is_new(reading, &number, publication, &repeats));
  return repeats || PUSH(arena, publication->numbers, publication->count, number) ||
         arena_ok(arena, error);
}

// Finds the order in 1.2e-3 (2.01). Its decimal point tells it from the exponent in 1.2(-3).
static const char *order_in_brackets(const char *text) {
  const char *bracket = strrchr(text, '(');
  return bracket && bracket > text && text[strlen(text) - 1] == ')' &&
                 (strchr(bracket, '.') || !bracket[1 + strspn(bracket + 1, "-–— )")])
             ? bracket
             : NULL;
}

static bool read_field(const TableReading *reading, Published number, const Labels *labels,
                       Role role, const char *text, Publication *publication) {
  Arena *arena = reading->constants->graph->arena;
  if (role == ROLE_ORDER && *text == '(' && string_ends(text, ")"))
    text = string_trimmed(arena, text + 1, strlen(text) - 2);
  if (role == ROLE_ORDER ? notation_is_gap(text)
                         : notation_is_blank(text) && !is_failure(reading, text))
    return true;
  number.study = labels_joined(arena, labels->of[ROLE_STUDY], labels->other);
  number.row = labels->of[ROLE_ROW];
  TRY(read_mesh(reading, labels, &number) && read_quantity(reading, labels, role, &number));
  if (role == ROLE_ORDER) {
    TRY(number.quantity.kind <= QUANTITY_ORDER ||
        REJECT_AT(reading->error, number.place,
                  "only an error has an order, but this order belongs to a value; delete the "
                  "order, or give the value's column the meaning 'error NAME'"));
    number.quantity.kind = QUANTITY_ORDER;
  }
  return add(reading, number, text, publication);
}

bool field_read(const TableReading *reading, Published number, const Labels *labels, Role role,
                const char *text, Publication *publication) {
  Arena *arena = reading->constants->graph->arena;
  // Raised digits after an order are a footnote mark, except in a power of ten.
  text = notation_unmarked(arena, text, role == ROLE_ORDER && !notation_is_number(arena, text));
  const char *bracket = role == ROLE_ERROR ? order_in_brackets(text) : NULL;
  if (bracket)
    return field_read(reading, number, labels, ROLE_ERROR,
                      string_trimmed(arena, text, (size_t)(bracket - text)), publication) &&
           field_read(reading, number, labels, ROLE_ORDER, bracket, publication);
  // Another program's own orders serve only as a check on ours, so a bad one stops nothing.
  return read_field(reading, number, labels, role, text, publication) ||
         (role == ROLE_ORDER && reading->use == USE_DATA);
}
