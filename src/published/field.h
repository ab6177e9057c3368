// Reads one field of a table as a published number, with the run and quantity that its labels name.
#ifndef LDG_PUBLISHED_FIELD_H
#define LDG_PUBLISHED_FIELD_H

#include "published/header.h"
#include "published/published.h"
#include "published/reading.h"

// `role` is ROLE_ERROR or ROLE_ORDER. An empty field or a dash adds nothing.
bool field_read(const TableReading *reading, Published start, const Labels *labels, Role role,
                const char *text, Publication *publication);

#endif
