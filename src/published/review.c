#include "published/review.h"

#include <math.h>

static const double order_tolerance = 0.02; // The printed h may have been rounded.

// With more digits than this a number is a program's own output, and a lost zero does no harm.
static const size_t few_digits = 5;

typedef struct {
  const Published *before, *own,
      *after; // on the order's own mesh and its neighbours; NULL if missing
} Errors;

static Errors errors_around(const Publication *publication, const Published *order) {
  Errors errors = {0};
  for (const Published *number = publication->numbers;
       number && number < publication->numbers + publication->count && !errors.after; number++) {
    if (!quantity_equal(number->quantity, quantity_error(order->quantity.name)) ||
        !published_same_series(number, order))
      continue;
    if (published_same_mesh(number, order))
      errors.own = number;
    else if (errors.own)
      errors.after = number;
    else
      errors.before = number;
  }
  return errors;
}

// Does the order follow from these two errors, allowing for the rounding of all three?
static bool follows(const Published *order, const Published *a, const Published *b) {
  if (!a || !b || !((a->h_text && b->h_text) || (a->count && b->count)))
    return false;
  const double refined =
      log(a->h_text && b->h_text ? a->h / b->h : (double)b->count / (double)a->count);
  const double rounding = a->printed.unit / a->printed.value + b->printed.unit / b->printed.value;
  return refined != 0 &&
         fabs(log(a->printed.value / b->printed.value) / refined - order->printed.value) <=
             order_tolerance + (order->printed.unit + rounding / fabs(refined)) / 2;
}

static void warn(Arena *arena, Names *warnings, const Published *number, const char *text) {
  names_add(arena, warnings,
            string_format(arena, "%s:%zu: %s", number->place.file, number->place.line, text));
}

void orders_review(Arena *arena, const Publication *publication, Names *warnings) {
  const Published *first = NULL, *leading = NULL, *unchecked = NULL;
  bool mesh = false, paired = false, shifted = true;
  FOR_EACH(number, publication->numbers, publication->count) {
    mesh |= number->count || number->h_text || number->value;
    if (number->quantity.kind != QUANTITY_ORDER)
      continue;
    const Errors errors = errors_around(publication, number);
    first = first ? first : number;
    leading = leading || errors.before ? leading : number;
    // A program may print 0 where it has no order yet.
    unchecked = unchecked || (errors.before && errors.own) || number->printed.value == 0 ? unchecked
                                                                                         : number;
    paired |= !errors.own || errors.before || errors.after;
    shifted &= follows(number, errors.own, errors.after);
  }
  if (first && !mesh)
    warn(arena, warnings, first,
         "no mesh column was found, so the orders are not audited; give the meshes under a "
         "heading h, N, cells, dt or halvings, or give their column one of these meanings");
  else if (first && !paired)
    warn(arena, warnings, first,
         "no two meshes have the same study and row, so the orders are not audited; if a column "
         "only numbers the lines, give it the heading 'note'");
  else if (leading && shifted)
    warn(arena, warnings, leading,
         "the orders seem shifted by one row: each follows from its own error and the next; move "
         "them one mesh on, so that each order stands beside the finer of its two meshes");
  else if (unchecked)
    warn(arena, warnings, unchecked,
         string_format(
             arena, "the order %s is not audited, because the table lacks the error on %s",
             unchecked->printed.digits,
             errors_around(publication, unchecked).own ? "the mesh before it" : "its own mesh"));
}

static size_t decimals_of(const Printed *printed) {
  const char *point = strchr(printed->digits, '.');
  return point ? strspn(point + 1, "0123456789") : 0;
}

// A spreadsheet's scientific format shows 7.1e-02 as 7.10E-02. If most numbers in that form end in
// a zero, that is unlikely to be chance, so the zeros are dropped. Returns a warning or NULL.
static const char *undo_padding(Arena *arena, Publication *publication, const char *text) {
  size_t formatted = 0, padded = 0;
  if (!strstr(text, "0E-0") && !strstr(text, "0E+0") && !strstr(text, "0E-1"))
    return NULL;
  for (size_t i = 0; i < publication->count; i++) {
    const Printed *printed = &publication->numbers[i].printed;
    const char *exponent = strchr(printed->digits, 'e');
    formatted += exponent && decimals_of(printed) == 2;
    padded += exponent && decimals_of(printed) == 2 && exponent[-1] == '0';
  }
  if (formatted < 4 || 4 * padded < 3 * formatted)
    return padded && 2 * padded >= formatted // One number in ten ends in a zero by chance.
               ? "many numbers end in a zero, as 7.10E-02 does, and may have been padded by a "
                 "spreadsheet; they "
                 "are held to all their digits, so restore the printed ones"
               : NULL;
  for (size_t i = 0; i < publication->count; i++) {
    Printed *printed = &publication->numbers[i].printed;
    const char *exponent = strchr(printed->digits, 'e');
    if (exponent && decimals_of(printed) == 2 && exponent[-1] == '0') {
      printed->digits = string_format(arena, "%.*s%s", (int)(exponent - 1 - printed->digits),
                                      printed->digits, exponent);
      printed->unit *= 10;
    }
  }
  return "a spreadsheet seems to have padded the printed precision, so 7.10E-02 is read as "
         "7.1e-02; store the numbers as text to keep their digits";
}

static size_t significant_digits(const Printed *printed) {
  size_t count = 0;
  for (const char *c = printed->digits + strspn(printed->digits, "+-0."); *c && *c != 'e'; c++)
    count += *c != '.';
  return count;
}

// Authors print a column with a fixed number of decimals or of significant digits. Returns the
// shortest number of this kind if they have neither, and otherwise NULL.
static const Published *shortened(const Publication *publication, QuantityKind kind) {
  const Published *first = NULL, *shortest = NULL;
  bool same_decimals = true, same_digits = true;
  FOR_EACH(number, publication->numbers, publication->count) {
    const Printed *printed = &number->printed;
    if (number->quantity.kind != kind || printed->value == 0)
      continue;
    first = first ? first : number;
    same_decimals &= printed->unit == first->printed.unit;
    same_digits &= significant_digits(printed) == significant_digits(&first->printed);
    if (!strchr(printed->digits, 'e') &&
        (!shortest || significant_digits(printed) < significant_digits(&shortest->printed)))
      shortest = number;
  }
  return same_decimals || same_digits || !shortest ||
                 significant_digits(&shortest->printed) > few_digits
             ? NULL
             : shortest;
}

// A spreadsheet's general format shows the order 2.00 as 2, and 5.0e-03 as 0.005. It leaves no zero
// at the end of any decimals.
static const char *notice_lost_zeros(Arena *arena, const Publication *publication) {
  FOR_EACH(number, publication->numbers, publication->count)
    if (decimals_of(&number->printed) && !strchr(number->printed.digits, 'e') &&
        string_ends(number->printed.digits, "0"))
      return NULL;
  const Published *number = shortened(publication, QUANTITY_ORDER);
  number = number ? number : shortened(publication, QUANTITY_ERROR);
  return number
             ? string_format(
                   arena,
                   "%s on line %zu has fewer digits than the numbers around it, which loosens its "
                   "check; if a spreadsheet changed the printed precision by dropping zeros, put "
                   "them back and store the numbers as text",
                   number->printed.digits, number->place.line)
             : NULL;
}

void spreadsheet_review(Arena *arena, const char *file, const char *text, Publication *publication,
                        Names *warnings) {
  const char *notices[] = {undo_padding(arena, publication, text),
                           notice_lost_zeros(arena, publication)};
  for (size_t i = 0; i < COUNT(notices); i++)
    if (notices[i])
      names_add(arena, warnings, string_format(arena, "%s: %s", file, notices[i]));
}
