// Writes published numbers as a CSV file, with one error to a line.
#ifndef LDG_PUBLISHED_CSV_H
#define LDG_PUBLISHED_CSV_H

#include "published/published.h"

// Writes a line for each error and its order. Columns that would be empty are left out.
void publication_write(Text *out, const Publication *publication);

#endif
