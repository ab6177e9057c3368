// The files that only \usepackage{ldg} and its copies read. A paper may have its own copy of a
// style of any release, so these files can gain things, but must not lose or change any.
#ifndef LDG_LEGACY_WRITERS_H
#define LDG_LEGACY_WRITERS_H

#include "manuscript/figure/figure.h"

// The key by which \tableref and \figureref find a study.
const char *legacy_key(Arena *arena, const Experiment *experiment, const Study *study);

// tables/STEM.tex: a study's errors and orders, for ldgtable.sty.
void legacy_table(Text *out, const Verification *verification, const Study *study);

// section.tex: the experiment's section. There is a figure for each study.
void legacy_section(Text *out, const Verification *verification, const Figure figures[]);

// STEM.labels: the texts that study.gp refers to by number.
void legacy_labels(Text *out, const Figure *figure);

// index.tex: the list of experiments.
void legacy_index(Text *out, const Verification verifications[], size_t count);

// results.tex and tallies.tex: the values that the ldg.sty of release 1.0 looks up.
void legacy_results(Text *out, const Verification *verification);
void legacy_tallies(Text *out, const Verification verifications[], size_t count);

#endif
