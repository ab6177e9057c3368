// Verifies an experiment, and lists what fails: runs, published numbers, claims and misprints.
#ifndef LDG_VERIFY_VERIFY_H
#define LDG_VERIFY_VERIFY_H

#include "verify/verdict.h"

// The runs of the experiment and of its variants must have been measured.
bool verification_create(Arena *arena, const Experiment *experiment, Verification *verification,
                         Error *error);

#endif
