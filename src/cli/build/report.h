// Writes the files through which an experiment's results reach gnuplot and LaTeX.
#ifndef LDG_CLI_BUILD_REPORT_H
#define LDG_CLI_BUILD_REPORT_H

#include "verify/verdict.h"

bool report_write(Arena *arena, const Verification *verification, Error *error);

// The further files of \usepackage{ldg}.
bool report_write_legacy(Arena *arena, const Verification *verification, Error *error);

#endif
