// How files, make targets, labels and captions name an experiment and its studies.
#ifndef LDG_MANUSCRIPT_TEXT_NAMES_H
#define LDG_MANUSCRIPT_TEXT_NAMES_H

#include "base/text.h"
#include "experiment/experiment.h"

// A name for generated files and make targets: the name itself if it is plain enough.
const char *slug_of(Arena *arena, const char *name);

// The make target of an experiment: its slug, unless the Makefile has that name for itself.
const char *target_of(Arena *arena, const char *name);

// Quotes the word for a shell, if it needs that.
const char *shell_word(Arena *arena, const char *word);

// "test6--rk4": the name of a study's table and figure.
const char *study_stem(Arena *arena, const Experiment *experiment, const Study *study);

// build/experiments/SLUG/STEM, and the ending.
const char *study_file(Arena *arena, const Experiment *experiment, const Study *study,
                       const char *ending);

// How a caption names a study.
const char *study_heading(Arena *arena, const Experiment *experiment, const Study *study);

// Names the folder, and the commands that remake the study.
const char *study_origin(Arena *arena, const Experiment *experiment, const Study *study);

// Its title, and its folder as one would type it in a shell; both as LaTeX.
const char *experiment_heading(Arena *arena, const Experiment *experiment);
const char *experiment_path(Arena *arena, const Experiment *experiment);

#endif
