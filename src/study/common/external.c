#include "study/common/external.h"

#include <math.h>

const Published *external_find(const External *external, Quantity quantity) {
  FOR_EACH(number, external->numbers, external->count)
    if (quantity_equal((*number)->quantity, quantity))
      return *number;
  return NULL;
}

static double count_or_nan(size_t count) {
  return count ? (double)count : NAN;
}

double external_value(const External *external, Quantity quantity) {
  const Published *first = external->first, *number = external_find(external, quantity);
  // Release 1.2 called each error that has a row of its own l2, and papers quote it so.
  if (first->has_own_row && quantity_equal(quantity, quantity_error(norm_names[NORM_L2])))
    number = external_find(external, quantity_error(first->quantity.name));
  if (number || !quantity_describes_the_mesh(quantity))
    return number ? number->printed.value : NAN;
  if (string_is(quantity.name, "cells"))
    return count_or_nan(first->counted == COUNTS_UNKNOWNS ? 0 : first->count);
  if (string_is(quantity.name, "dofs"))
    return count_or_nan(first->unknowns);
  return string_is(quantity.name, "dt") ? first->dt : first->h_text ? first->h : NAN;
}
