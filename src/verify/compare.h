// Finds the run for each published number, and gives the number its verdict.
#ifndef LDG_VERIFY_COMPARE_H
#define LDG_VERIFY_COMPARE_H

#include "verify/verdict.h"

// Starts the verification, with its comparisons and their tally.
bool compare_published(Arena *arena, const Experiment *experiment, const Studies *studies,
                       Verification *verification, Error *error);

// Says which study, row, mesh or swept value of a published number no run has, and lists the
// choices.
const char *compare_explain_missing_run(Arena *arena, const Studies *studies,
                                        const Published *number);

#endif
