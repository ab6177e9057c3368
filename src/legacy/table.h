// A study's table of errors and orders, for tables/ldgtable.sty.
#ifndef LDG_LEGACY_TABLE_H
#define LDG_LEGACY_TABLE_H

#include "verify/verdict.h"

void table_write(Text *out, const Verification *verification, const Study *study);

#endif
