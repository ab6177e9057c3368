#include "published/field.h"

#include "published/latex_plain.h"
#include "published/notation.h"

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
      TRY(number->h_text ||
          REJECT_AT(reading->error, number->place, "'%s' is not a number of cells", text));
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

static bool read_mesh(const TableReading *reading, const Labels *labels, Published *number) {
  Arena *arena = reading->constants->graph->arena;
  const char *h = labels->of[ROLE_INVERSE_H] && !labels->of[ROLE_H]
                      ? string_format(arena, "1/%s", labels->of[ROLE_INVERSE_H])
                      : labels->of[ROLE_H];
  Published width = {0};
  if (h && !notation_width(reading->constants, latex_plain(arena, h), &width))
    return REJECT_AT(reading->error, number->place,
                     "'%s' is not a width of cells, such as 1/8, pi/4 or 0.125", h);
  number->h_text = width.h_text;
  number->h = width.h;
  number->h_unit = width.h_unit;
  number->value_is_step = !labels->of[ROLE_SWEPT] && labels->of[ROLE_STEP];
  number->value = labels->of[ROLE_SWEPT];
  if (number->value_is_step)
    number->value =
        notation_width(reading->constants, latex_plain(arena, labels->of[ROLE_STEP]), &width)
            ? width.h_text
            : labels->of[ROLE_STEP];
  if (labels->of[ROLE_UNKNOWNS])
    (void)count_of(reading, labels->of[ROLE_UNKNOWNS], &number->unknowns, &(bool){false});
  return read_count(reading, labels, number);
}

static bool read_quantity(const TableReading *reading, const Labels *labels, Published *number) {
  Arena *arena = reading->constants->graph->arena;
  const char *name = labels->of[ROLE_NORM], *x = labels->of[ROLE_X];
  Printed point;
  if (name && x)
    name = string_format(arena, "%s(%s)", name, printed_parse(arena, x, &point) ? point.digits : x);
  const char *norm = name ? heading_read(arena, latex_plain(arena, name)).norm : NULL;
  if (name && ((norm && quantity_parse(reading->constants, &(Source){norm, number->place, ""},
                                       &number->quantity, reading->error)) ||
               quantity_parse(reading->constants, &(Source){name, number->place, ""},
                              &number->quantity, reading->error)))
    return true;
  number->quantity = (Quantity){.kind = QUANTITY_L2, .name = quantity_names[QUANTITY_L2]};
  number->other_norm = name ? name : "error";
  if (reading->use >= USE_AUDIT)
    return true;
  return !name && REJECT_AT(reading->error, number->place,
                            "the norm is missing; write L2, Linf or u(X), in a column 'norm' or in "
                            "the heading, as in 'L2 error'");
}

static bool add(const TableReading *reading, Published number, const char *text,
                Publication *publication) {
  Arena *arena = reading->constants->graph->arena;
  Error *error = reading->error;
  if (!notation_number(arena, text, &number.printed))
    return REJECT_AT(
        error, number.place,
        "'%s' is not a number; write it as printed, such as 7.1e-02, 7.1×10⁻² or 7.1(-2)%s", text,
        strchr(text, '^') && !strstr(text, "10^") ? ", without any footnote mark" : "");
  if (quantity_is_error(number.quantity.kind) &&
      (reading->use == USE_DATA ? number.printed.value < 0 : number.printed.value <= 0))
    return REJECT_AT(error, number.place,
                     "an error of %s has no digits to compare; bound it by a claim", text);
  FOR_EACH(other, publication->numbers, publication->count)
    if (published_same_mesh(other, &number) && quantity_equal(other->quantity, number.quantity) &&
        published_same_series(other, &number))
      return REJECT_AT(error, number.place, "line %zu has this number already%s", other->place.line,
                       other->place.line == number.place.line
                           ? "; tell its columns apart by their headings"
                           : "");
  return PUSH(arena, publication->numbers, publication->count, number) || arena_ok(arena, error);
}

// Finds the order in 1.2e-3 (2.01). Its decimal point tells it from the exponent in 1.2(-3).
static const char *order_in_brackets(const char *text) {
  const char *bracket = strrchr(text, '(');
  return bracket && bracket > text && text[strlen(text) - 1] == ')' &&
                 (strchr(bracket, '.') || !bracket[1 + strspn(bracket + 1, "-–— )")])
             ? bracket
             : NULL;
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
           field_read(reading, number, labels, ROLE_ORDER,
                      string_trimmed(arena, bracket + 1, strlen(bracket) - 2), publication);
  if (notation_is_blank(text) || (role == ROLE_ORDER && reading->use == USE_DATA))
    return true;
  if (role == ROLE_ORDER && *text == '(' && text[strlen(text) - 1] == ')')
    text = string_trimmed(arena, text + 1, strlen(text) - 2);
  number.study = labels_joined(arena, labels->of[ROLE_STUDY], labels->other);
  number.row = labels->of[ROLE_ROW];
  TRY(read_mesh(reading, labels, &number) && read_quantity(reading, labels, &number));
  if (role == ROLE_ORDER && !quantity_is_order(number.quantity.kind)) {
    TRY(quantity_is_error(number.quantity.kind) ||
        REJECT_AT(reading->error, number.place, "only an error in a norm has an order"));
    number.quantity.kind += QUANTITY_L2_ORDER;
    number.quantity.name = quantity_names[number.quantity.kind];
  }
  return add(reading, number, text, publication);
}
