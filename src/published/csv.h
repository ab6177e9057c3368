// Reads a table of errors from a CSV file, in whatever shape a spreadsheet left it, and writes one.
#ifndef LDG_PUBLISHED_CSV_H
#define LDG_PUBLISHED_CSV_H

#include "published/layout.h"

bool publication_parse(const TableReading *reading, const char *file, const char *text,
                       Publication *publication);

// Writes a line for each error and its order. Columns that would be empty are left out.
void publication_write(Text *out, const Publication *publication);

#endif
