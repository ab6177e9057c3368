// The counts of verdicts: in sentences, in a table, and as a dictionary for \ldgtally.
#ifndef LDG_MANUSCRIPT_VERDICTS_TALLIES_H
#define LDG_MANUSCRIPT_VERDICTS_TALLIES_H

#include "verify/verdict.h"

void outcome_write(Text *out, const Verification *verification);

// `out` gets a dictionary, and `macros` the same for a paper's own copy of the ldg.sty of
// release 1.0.
void tallies_write(Text *out, Text *macros, const Verification verifications[], size_t count);

#endif
