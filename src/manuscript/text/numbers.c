#include "manuscript/text/numbers.h"

#include "formula/typeset.h"
#include "manuscript/text/latex.h"

#include <math.h>

const char *printed_latex(Arena *arena, const Printed *printed) {
  return typeset_number(arena, printed->digits);
}

const char *interval_latex(Arena *arena, Interval interval) {
  return string_format(arena, "[%s,\\, %s]", latex_general(arena, interval.lo, 12),
                       latex_general(arena, interval.hi, 12));
}

bool number_has_power_of_ten(QuantityKind kind) {
  return quantity_is_error(kind) || kind == QUANTITY_WORK;
}

const char *number_latex(Arena *arena, QuantityKind kind, double value,
                         const Comparison *comparison) {
  const Printed *printed = comparison ? &comparison->published->printed : NULL;
  const double decimals = printed ? -round(log10(printed->unit)) : 2;
  if (quantity_is_order(kind)) // never -0.00
    return string_format(arena, "%.*f", (int)fmin(fmax(decimals, 0), 15),
                         fabs(value) < 0.5 * pow(10, -decimals) ? 0 : value);
  const double digits =
      printed && printed->value != 0 ? floor(log10(fabs(printed->value)) + 1e-9) + decimals + 1 : 0;
  if (number_has_power_of_ten(kind))
    return latex_scientific(arena, value, digits > 0 ? (int)fmin(fmax(digits, 2), 17) : 2);
  return latex_general(arena, value,
                       kind == QUANTITY_STEPS ? 10 : (int)fmin(fmax(digits + 1, 7), 17));
}

static void add(Arena *arena, Quantities *quantities, Quantity quantity) {
  for (size_t i = 0; i < quantities->count; i++)
    if (string_is(quantities->items[i].name, quantity.name))
      return;
  (void)PUSH(arena, quantities->items, quantities->count, quantity);
}

Quantities quotable_quantities(Arena *arena, const Verification *verification, const Run *run) {
  const Experiment *experiment = verification->experiment;
  Quantities quantities = {0};
  for (QuantityKind kind = 0; kind < QUANTITY_U; kind++)
    add(arena, &quantities, (Quantity){.kind = kind, .name = quantity_names[kind]});
  for (size_t i = 0; i < experiment->publication.count; i++)
    if (verification->comparisons[i].run == run)
      add(arena, &quantities, verification->comparisons[i].published->quantity);
  FOR_EACH(claim, experiment->claims, experiment->claim_count)
    for (size_t q = 0; q < claim->subject.count && selector_picks(&claim->subject.runs, run); q++)
      add(arena, &quantities, claim->subject.quantities[q]);
  return quantities;
}

const char *quotable_claim(Arena *arena, const Claim *claim) {
  return claim->centre ? string_format(arena, "%s \\pm %s", typeset_text(arena, claim->centre),
                                       typeset_text(arena, claim->radius))
                       : interval_latex(arena, claim->bounds);
}
