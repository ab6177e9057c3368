// Reads one field of a table as a published number, with the run and quantity that its labels name.
#ifndef LDG_PUBLISHED_FIELD_H
#define LDG_PUBLISHED_FIELD_H

#include "published/published.h"
#include "tabular/header/header.h"
#include "tabular/header/reading.h"

// `role` is ROLE_ERROR, ROLE_ORDER or ROLE_VALUE. An empty field or a dash adds nothing.
bool field_read(const TableReading *reading, Published start, const Labels *labels, Role role,
                const char *text, Publication *publication);

#endif
