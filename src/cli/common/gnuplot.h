// Runs gnuplot, with no shell between.
#ifndef LDG_CLI_COMMON_GNUPLOT_H
#define LDG_CLI_COMMON_GNUPLOT_H

#include "base/text.h"

// Appends to `picture` what the script sends to standard output.
bool gnuplot_run(const Text *script, Text *picture, Error *error);

#endif
