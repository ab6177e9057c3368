// Warnings about a table that could be read, but may not say what its author meant.
#ifndef LDG_PUBLISHED_REVIEW_H
#define LDG_PUBLISHED_REVIEW_H

#include "base/file.h"
#include "published/published.h"

// Says why the orders cannot be audited as they stand.
void orders_review(Arena *arena, const Publication *publication, Names *warnings);

// Warns if a spreadsheet seems to have changed the printed digits, and undoes its padding.
void spreadsheet_review(Arena *arena, const char *file, const char *text, Publication *publication,
                        Names *warnings);

#endif
