// Reads a table's text for the suites that test the readers.
#ifndef LDG_TESTS_TABLES_H
#define LDG_TESTS_TABLES_H

#include "published/layout.h"
#include "support.h"

Scope *constants(void);

// The table as `ldg import` would print it, with | for a line's end, and then any warnings.
const char *written(const Publication *publication, const Names *warnings);

// The same for a file called p, or the error. `columns` is YAML such as "{k: dt}", or NULL.
const char *read_with_columns(Use use, const char *text, const char *columns);
const char *from_text(Use use, const char *text);

#endif
