// The values behind \result, \published and \claim, as a paper's own copy of the ldg.sty of release
// 1.0 reads them.
#ifndef LDG_LEGACY_MACROS_H
#define LDG_LEGACY_MACROS_H

#include "verify/verdict.h"

void macros_write(Text *out, const Verification *verification);

#endif
