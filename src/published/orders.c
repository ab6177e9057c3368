#include "published/orders.h"

#include <math.h>

static const double order_tolerance = 0.02; // The printed h may have been rounded.

// Is this one of the errors from which the order could have been computed?
static bool is_error_of(const Published *error, const Published *order) {
  return error->quantity.kind == quantity_norm(order->quantity.kind) &&
         same_text(error->study, order->study) && same_text(error->row, order->row) &&
         same_text(error->other_norm, order->other_norm);
}

typedef struct {
  const Published *before, *own,
      *after; // on the order's own mesh and its neighbours; NULL if missing
} Errors;

static Errors errors_around(const Publication *publication, const Published *order) {
  Errors errors = {0};
  for (const Published *number = publication->numbers;
       number && number < publication->numbers + publication->count && !errors.after; number++) {
    if (!is_error_of(number, order))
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
  const Published *first = NULL, *leading = NULL;
  bool mesh = false, paired = false, shifted = true;
  for (const Published *number = publication->numbers;
       number && number < publication->numbers + publication->count; number++) {
    mesh |= number->count || number->h_text || number->value;
    if (!quantity_is_order(number->quantity.kind))
      continue;
    const Errors errors = errors_around(publication, number);
    first = first ? first : number;
    leading = leading || errors.before ? leading : number;
    paired |= !errors.own || errors.before || errors.after;
    shifted &= follows(number, errors.own, errors.after);
  }
  if (first && !mesh)
    warn(arena, warnings, first,
         "no mesh column was found, so the orders are not audited; give the meshes under a "
         "heading h, N, cells or dt");
  else if (first && !paired)
    warn(arena, warnings, first,
         "no two meshes have the same study and row, so the orders are not audited; head a column "
         "that only numbers the lines 'note'");
  else if (leading && shifted)
    warn(arena, warnings, leading,
         "the orders seem shifted by one row: each follows from its own error and the next; move "
         "them one mesh on");
}
