// The counts of verdicts: in sentences, in a table, and as a dictionary for \ldgtally.
#ifndef LDG_MANUSCRIPT_VERDICTS_TALLIES_H
#define LDG_MANUSCRIPT_VERDICTS_TALLIES_H

#include "verify/verdict.h"

void outcome_write(Text *out, const Verification *verification);

typedef struct {
  const char *path[4]; // the arguments of \ldgtally: variant, experiment, sort and verdict
  size_t value;
} Count;

typedef struct {
  Count *items;
  size_t count;
} Counts;

Counts tallies_list(Arena *arena, const Verification verifications[], size_t count);

// The rows of the table of verdicts, as LaTeX.
const char *tallies_table(Arena *arena, const Verification verifications[], size_t count);

// A dictionary with the counts, the table, and the failures that a draft lists.
void tallies_write(Text *out, const Verification verifications[], size_t count);

#endif
