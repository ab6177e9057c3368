// What an experiment states about its runs: claims, explanations and expected warnings.
#ifndef LDG_EXPERIMENT_STATEMENT_H
#define LDG_EXPERIMENT_STATEMENT_H

#include "study/common/pool.h"
#include "study/measure.h"
#include "study/selection.h"

// The numbers that a claim or an explanation is about: some quantities of some runs.
typedef struct {
  Selector runs;
  Quantity *quantities;
  size_t count;
  Place place;
} Subject;

bool subject_covers(const Subject *subject, const Run *run, Quantity quantity);

// Bounds on numbers of the runs, which the manuscript can quote.
typedef struct {
  const char *name;
  Subject subject;
  Interval bounds;
  const char *centre, *radius; // as typed, if it was given by `is` and `within`
} Claim;

bool claim_read(Pool *pool, const Studies *studies, const Entry *entry, Claim *claim, Error *error);

// Why our number differs from a published one, with a bound that has to hold.
typedef struct {
  Subject subject;
  const char *reason;
  bool round_off; // our value is at the level of round-off
  bool has_ours, has_gap;
  Interval ours, gap; // bounds on our value, and on the published one minus ours
} Explanation;

bool explanation_read(Pool *pool, const Studies *studies, const Entry *entry,
                      Explanation *explanation, Error *error);

// A warning that some runs are expected to give, so that a build need not print it.
typedef struct {
  Selector runs;
  const char *words; // a part of the warning
  Place place;
} Expectation;

// The entry is the words, or a map with them under `says`.
bool expectation_read(Pool *pool, const Studies *studies, const Entry *entry,
                      Expectation *expectation, Error *error);

bool expectation_covers(const Expectation *expectation, const Run *run, const char *warning);

#endif
