// The steps of the build that write the plan and the reports. build.c has the others.
#ifndef LDG_CLI_BUILD_STEPS_H
#define LDG_CLI_BUILD_STEPS_H

#include "study/common/store.h"
#include "verify/verdict.h"

// Writes build/plan.mk and the files that stand for the inputs, each only if it has changed, and
// removes the generated files that nothing needs any more.
//
// Make trusts timestamps, and a copied or restored folder may have old ones. So make sees only the
// files written here, which change exactly when the contents of the inputs do.
bool plan_write(Arena *arena, Store store, Error *error);

// Writes the files through which an experiment's results reach gnuplot and LaTeX.
bool report_write(Arena *arena, const Verification *verification, Error *error);

// The further files of \usepackage{ldg}.
bool report_write_legacy(Arena *arena, const Verification *verification, Error *error);

#endif
