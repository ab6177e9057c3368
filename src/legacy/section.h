// An experiment's section of the manuscript, for paper/ldg.sty.
#ifndef LDG_LEGACY_SECTION_H
#define LDG_LEGACY_SECTION_H

#include "manuscript/figure/figure.h"
#include "verify/verdict.h"

// The experiment's section with its figures, one for each study.
void section_write(Text *out, const Verification *verification, const Figure figures[]);

#endif
