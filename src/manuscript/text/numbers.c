#include "manuscript/text/numbers.h"

#include "formula/typeset.h"
#include "manuscript/text/latex.h"

#include <math.h>

enum { MOST_DIGITS_KEPT = 6 };

const char *printed_latex(Arena *arena, const Printed *printed) {
  return typeset_number(arena, printed->digits);
}

const char *interval_latex(Arena *arena, Interval interval) {
  return string_format(arena, "[%s,\\, %s]", latex_general(arena, interval.lo, 12),
                       latex_general(arena, interval.hi, 12));
}

NumberForm number_form(const Run *run, Quantity quantity) {
  if (quantity.kind == QUANTITY_ERROR || (!run_external(run) && string_is(quantity.name, "work")))
    return FORM_POWER;
  if (quantity.kind != QUANTITY_VALUE || !run_external(run))
    return string_is(quantity.name, "steps") ? FORM_COUNT : FORM_PLAIN;
  // If one value of a column needs a power of ten, all get one.
  const double least_plain = 1e-4;
  bool are_counts = true;
  FOR_EACH(other, run->row->runs, run->row->count) {
    const Published *given = external_find(run_external(other), quantity);
    const double value = run_quantity(other, quantity);
    if (fabs(value) > 0 && fabs(value) < least_plain)
      return FORM_POWER;
    if (given ? given->printed.unit != 1 : value > floor(value))
      are_counts = false;
  }
  return are_counts ? FORM_COUNT : FORM_PLAIN;
}

// Another program's value keeps its own digits, unless it has too many for a table.
static const char *given_latex(Arena *arena, const Printed *given, NumberForm form) {
  const bool keeps_digits = fabs(given->value) < pow(10, MOST_DIGITS_KEPT) * given->unit;
  if (form == FORM_POWER && given->value != 0)
    return latex_scientific(
        arena, given->value,
        keeps_digits ? 1 + (int)floor(log10(fabs(given->value) / given->unit) + 1e-9) : 3);
  return keeps_digits ? typeset_number(arena, given->digits + (*given->digits == '+'))
         : fabs(given->value) >= 100 && fabs(given->value) < 1e6
             ? string_format(arena, "%.0f", given->value)
             : typeset_number(arena, string_format(arena, "%#.3g", given->value));
}

static bool is_a_parameter(const Run *run, Quantity quantity) {
  return quantity.kind == QUANTITY_VALUE && !run_external(run) &&
         names_contain(&run->computation->problem->scope.unknowns.parameters, quantity.name);
}

const char *number_latex(Arena *arena, const Run *run, Quantity quantity, double value,
                         const Comparison *comparison) {
  const NumberForm form = number_form(run, quantity);
  const Published *given = run_external(run) ? external_find(run_external(run), quantity) : NULL;
  if (form == FORM_COUNT)
    return latex_general(arena, value, 15);
  if (given && quantity.kind == QUANTITY_VALUE)
    return given_latex(arena, &given->printed, form);
  const Printed *printed = comparison ? &comparison->published->printed : NULL;
  const double decimals = printed ? -round(log10(printed->unit)) : 2;
  if (quantity.kind == QUANTITY_ORDER) // never -0.00
    return string_format(arena, "%.*f", (int)fmin(fmax(decimals, 0), 15),
                         fabs(value) < 0.5 * pow(10, -decimals) ? 0 : value);
  const double digits =
      printed && printed->value != 0 ? floor(log10(fabs(printed->value)) + 1e-9) + decimals + 1 : 0;
  if (form == FORM_POWER)
    return latex_scientific(arena, value, digits > 0 ? (int)fmin(fmax(digits, 2), 17) : 2);
  const int shown = (int)fmin(fmax(digits + 1, 7), 17);
  // A parameter of 1.000000001 keeps its zeros, or it would pass for exact.
  const char *padded = string_format(arena, "%#.*g", shown, value);
  return is_a_parameter(run, quantity) && padded[strlen(padded) - 1] != '.'
             ? typeset_number(arena, padded)
             : latex_general(arena, value, shown);
}

static void add(Arena *arena, Quantities *quantities, Quantity quantity) {
  for (size_t i = 0; i < quantities->count; i++)
    if (quantity_equal(quantities->items[i], quantity) &&
        same_text(quantities->items[i].point, quantity.point))
      return;
  (void)PUSH(arena, quantities->items, quantities->count, quantity);
}

Quantities quotable_quantities(Arena *arena, const Verification *verification, const Run *run) {
  const Experiment *experiment = verification->experiment;
  Quantities quantities = {0};
  const Quantities *own = &run->row->quantities;
  for (QuantityKind kind = QUANTITY_ERROR; kind <= QUANTITY_VALUE; kind++)
    FOR_EACH(quantity, own->items, own->count)
      if (quantity->kind == (kind == QUANTITY_ORDER ? QUANTITY_ERROR : kind))
        add(arena, &quantities, (Quantity){.kind = kind, .name = quantity->name});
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
