// An experiment's problem as a mathematician sets it, for \ldgproblem: the equation on its domain,
// the data, and a sentence for the definitions. What differs between the runs is left to the
// captions.
#ifndef LDG_MANUSCRIPT_PROBLEM_DISPLAY_H
#define LDG_MANUSCRIPT_PROBLEM_DISPLAY_H

#include "study/common/study.h"

// Puts `lines`, each a left side, a right side and where it holds, and `sentence`.
void display_write(Text *out, const Studies *studies);

#endif
