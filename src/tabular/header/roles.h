// Decides what the columns hold whose headings alone do not say.
#ifndef LDG_TABULAR_HEADER_ROLES_H
#define LDG_TABULAR_HEADER_ROLES_H

#include "tabular/header/body.h"

// Leaves the stated columns as they are.
void roles_infer(const Body *body);

// Does this column, whose heading is not known, label the lines? It does if it comes before the
// errors. But no run of the solver has such a label, so it does not in a table that is compared.
bool role_is_label(const Body *body, size_t column);

#endif
