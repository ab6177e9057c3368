// Refuses a header that could be read in two ways, and warns of columns that may be misread.
#ifndef LDG_TABULAR_HEADER_DOUBTS_H
#define LDG_TABULAR_HEADER_DOUBTS_H

#include "tabular/header/body.h"

// The columns must have their roles. A header that follows one with errors may have only values.
bool doubts_raise(const Body *body, bool follows_errors);

// Warns that a power of ten in this text scales no numbers.
void doubts_warn_of_factor(const Body *body, size_t line, const char *text);

#endif
