// What a piece of LaTeX would print, as plain text.
#ifndef LDG_TABULAR_COMMON_LATEX_PLAIN_H
#define LDG_TABULAR_COMMON_LATEX_PLAIN_H

#include "base/file.h"

// Gives 7.1×10^-2 for $\mathbf{7.1}\times10^{-2}$. An unknown command prints only its arguments,
// and a space where the digits on its two sides would otherwise join.
const char *latex_plain(Arena *arena, const char *latex);

// The same, and adds the name of each unknown command to `unknown`.
const char *latex_plain_listing(Arena *arena, const char *latex, Names *unknown);

// Is the command at the cursor one of LaTeX or of a common package, whose output we know?
bool latex_is_standard(const char *cursor);

#endif
