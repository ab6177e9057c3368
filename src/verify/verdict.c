#include "verify/verdict.h"

const char *const verdict_names[VERDICTS] = {"matches", "within", "explained", "differs"};
const char *const sort_names[SORTS] = {"errors", "orders", "values"};
const char *const audit_names[AUDITS] = {"", "follows", "does-not-follow"};

size_t tally_total(const Tally *tally, Sort sort) {
  size_t total = 0;
  for (Verdict verdict = 0; verdict < VERDICTS; verdict++)
    total += tally->count[sort][verdict];
  return total;
}

void tally_add(Tally *sum, const Tally *tally) {
  for (Sort sort = 0; sort < SORTS; sort++)
    for (Verdict verdict = 0; verdict < VERDICTS; verdict++)
      sum->count[sort][verdict] += tally->count[sort][verdict];
  for (Audit audit = 0; audit < AUDITS; audit++)
    sum->audits[audit] += tally->audits[audit];
  sum->claims += tally->claims;
  sum->claims_held += tally->claims_held;
}

const Comparison *verification_find(const Verification *verification, const Run *run,
                                    Quantity quantity) {
  FOR_EACH(comparison, verification->comparisons, verification->experiment->publication.count)
    if (comparison->run == run && quantity_equal(comparison->published->quantity, quantity))
      return comparison;
  return NULL;
}
