// Which errors and values a study's table and figure show, and what they are called there.
#ifndef LDG_STUDY_SHOWN_H
#define LDG_STUDY_SHOWN_H

#include "study/common/study.h"

// Reads `norms`, `against` and `quantity_latex`. The study must have its rows.
bool shown_read(Scope *constants, const Settings *settings, Study *study, Error *error);

// The author's LaTeX for the error or value; NULL if there is none.
const char *shown_latex(const Study *study, const char *name);

#endif
