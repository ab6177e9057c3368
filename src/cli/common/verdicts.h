// Verification as `ldg verify` and the build both do it, and its summary as text or CSV.
#ifndef LDG_CLI_COMMON_VERDICTS_H
#define LDG_CLI_COMMON_VERDICTS_H

#include "study/common/store.h"
#include "verify/verdict.h"

// Solves the runs, or with a store loads them.
bool verify_experiment(Arena *arena, Experiment *experiment, const Store *store,
                       Verification *verification, Error *error);

// Puts the verdicts into `out`, prints the failures and notes, and fails if anything differs.
bool verify_conclude(Text *out, const Verification verifications[], size_t count, bool csv,
                     Error *error);

#endif
