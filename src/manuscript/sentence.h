// The sentence under a problem's display: "where a = 1, b = 2, and ...".
#ifndef LDG_MANUSCRIPT_SENTENCE_H
#define LDG_MANUSCRIPT_SENTENCE_H

#include "base/text.h"

// LaTeX, of which any part may be empty. A formula that is too tall for the line is displayed.
typedef struct {
  const char *before, *formula, *after;
} Clause;

void sentence_write(Text *out, const Clause clauses[], size_t count);

#endif
