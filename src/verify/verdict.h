// The verdicts on published numbers, and their counts.
#ifndef LDG_VERIFY_VERDICT_H
#define LDG_VERIFY_VERDICT_H

#include "experiment/experiment.h"
#include "published/audit.h"

typedef enum {
  VERDICT_MATCHES,   // ours rounds to the printed digits
  VERDICT_WITHIN,    // ours is within one unit of the last digit
  VERDICT_EXPLAINED, // an explanation names it, and its bound holds
  VERDICT_DIFFERS,
  VERDICTS
} Verdict;

typedef enum { SORT_ERROR, SORT_ORDER, SORT_VALUE, SORTS } Sort;

extern const char *const verdict_names[VERDICTS];
extern const char *const sort_names[SORTS];
extern const char *const audit_names[AUDITS];

typedef struct {
  const Published *published;
  const Run *run; // NULL if there is no such run
  double ours;
  Verdict verdict;
  const Explanation *explanation;
  Audit audit;
  PrintedOrder audited; // unless the audit is AUDIT_NONE
} Comparison;

typedef struct {
  size_t count[SORTS][VERDICTS], audits[AUDITS];
  size_t claims, claims_held;
} Tally;

typedef struct {
  const Experiment *experiment;
  Comparison *comparisons; // one for each published number
  Tally tally;
  Tally *variants;   // one for each of the experiment's
  bool *claims_hold; // likewise
  Names failures, notes;
} Verification;

// NULL if nothing is published for it.
const Comparison *verification_find(const Verification *verification, const Run *run,
                                    Quantity quantity);

size_t tally_total(const Tally *tally, Sort sort);
void tally_add(Tally *sum, const Tally *tally);

#endif
