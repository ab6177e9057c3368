// A run's settings as phrases of LaTeX: those of its problem, and how it was solved.
#ifndef LDG_MANUSCRIPT_PROBLEM_SETTINGS_WORDING_H
#define LDG_MANUSCRIPT_PROBLEM_SETTINGS_WORDING_H

#include "manuscript/problem/equation_wording.h"
#include "study/common/study.h"

Phrases phrases_of_run(Arena *arena, const Run *run);

#endif
