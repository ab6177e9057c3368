// Notices the options with which siunitx and numprint print other digits than those in the file.
#ifndef LDG_TABULAR_LATEX_ROUNDING_H
#define LDG_TABULAR_LATEX_ROUNDING_H

#include "tabular/common/latex_source.h"

// What has been set so far. Start with zero.
typedef struct {
  unsigned options; // one bit for each
} Rounding;

// The state after a list of options, as in \sisetup, or after any other text that has some.
Rounding rounding_after(Rounding rounding, const char *options);

// The name of an option that may change the cell's digits, or NULL. `column` has the options of
// the cell's S column, and is NULL in any other.
const char *rounding_in_cell(Rounding rounding, const char *column, const char *cell);

#endif
