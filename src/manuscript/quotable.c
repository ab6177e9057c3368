#include "manuscript/quotable.h"

#include "formula/typeset.h"
#include "manuscript/numbers.h"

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
  for (const Claim *claim = experiment->claims;
       claim && claim < experiment->claims + experiment->claim_count; claim++)
    for (size_t q = 0; q < claim->subject.count && selector_picks(&claim->subject.runs, run); q++)
      add(arena, &quantities, claim->subject.quantities[q]);
  return quantities;
}

const char *quotable_claim(Arena *arena, const Claim *claim) {
  return claim->centre ? string_format(arena, "%s \\pm %s", typeset_text(arena, claim->centre),
                                       typeset_text(arena, claim->radius))
                       : interval_latex(arena, claim->bounds);
}
