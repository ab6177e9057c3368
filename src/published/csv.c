#include "published/csv.h"

#include "base/csv.h"
#include "tabular/common/naming.h"

// The unknowns are written last, after the error and the order, so that those keep their places.
enum { STUDY, ROW, COUNTED, H, VALUE, NORM_NAME, UNKNOWNS, PARTS };

// A text that is read back as the same quantity.
static const char *quantity_key(Arena *arena, const Published *number) {
  const Quantity quantity = number->quantity.kind == QUANTITY_ORDER
                                ? quantity_error(number->quantity.name)
                                : number->quantity;
  if (!number->heading)
    return norm_named(quantity.name) < NORMS ? norm_headings[norm_named(quantity.name)]
                                             : quantity_text(arena, quantity);
  if (number->has_own_row)
    return number->heading;
  const char *plain = quantity.kind == QUANTITY_VALUE
                          ? string_format(arena, "value %s", quantity.name)
                          : quantity.name;
  return quantity_equal(naming_read(arena, plain).quantity, quantity) && !strchr(plain, '(')
             ? plain
             : naming_heading(arena, quantity);
}

static void keys_of(Arena *arena, const Published *number, const char *keys[PARTS]) {
  keys[STUDY] = number->study;
  keys[ROW] = number->row;
  keys[COUNTED] = number->count ? string_format(arena, "%zu", number->count) : NULL;
  keys[UNKNOWNS] = number->unknowns && number->counted != COUNTS_UNKNOWNS
                       ? string_format(arena, "%zu", number->unknowns)
                       : NULL;
  keys[H] = number->h_text;
  keys[VALUE] = number->value;
  keys[NORM_NAME] = quantity_key(arena, number);
}

static bool same_keys(const char *const a[PARTS], const char *const b[PARTS]) {
  for (size_t k = 0; k < PARTS; k++)
    if (!same_text(a[k], b[k]))
      return false;
  return true;
}

void publication_write(Text *out, const Publication *publication) {
  static const char *const counted[] = {"cells", "N", "unknowns"};
  const char *(*keys)[PARTS] =
      (const char *(*)[PARTS])NEW(out->arena, const char *, PARTS * publication->count);
  const char *headings[PARTS] = {0};
  for (size_t i = 0; keys && i < publication->count; i++) {
    const Published *number = &publication->numbers[i];
    const char *const names[PARTS] = {
        "study", "row", counted[number->counted], "h", swept_heading(number->swept),
        "norm",  "dofs"};
    keys_of(out->arena, number, keys[i]);
    for (size_t k = 0; k < PARTS; k++)
      headings[k] = keys[i][k] ? names[k] : headings[k];
  }
  for (size_t k = 0; k < UNKNOWNS; k++)
    text_printf(out, "%s%s", headings[k] ? headings[k] : "", headings[k] ? "," : "");
  text_printf(out, "error,order%s%s\n", headings[UNKNOWNS] ? "," : "",
              headings[UNKNOWNS] ? headings[UNKNOWNS] : "");
  for (size_t i = 0; keys && i < publication->count; i++) {
    const char *digits[2] = {0}; // the error, and the order
    bool first = true;
    for (size_t n = 0; n < publication->count; n++)
      if (same_keys(keys[i], keys[n])) {
        digits[publication->numbers[n].quantity.kind == QUANTITY_ORDER] =
            publication->numbers[n].printed.digits;
        first &= n >= i;
      }
    if (!first)
      continue;
    for (size_t k = 0; k < UNKNOWNS; k++)
      if (headings[k])
        csv_add_text_field(out, keys[i][k]);
    csv_add_text_field(out, digits[0]);
    csv_add_text_field(out, digits[1]);
    if (headings[UNKNOWNS])
      csv_add_text_field(out, keys[i][UNKNOWNS]);
    csv_end_record(out);
  }
}
