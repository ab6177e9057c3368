// Reads the experiment that the command line names: a folder, a file, or "-" for standard input.
#ifndef LDG_CLI_COMMON_LOAD_H
#define LDG_CLI_COMMON_LOAD_H

#include "cli/common/options.h"
#include "experiment/experiment.h"

Experiment *load_path(Arena *arena, const char *path, List overrides, Error *error);

// The first operand. A user who asks for runs is to see even the warnings that the file expects.
Experiment *load_experiment(Arena *arena, const Options *options, Error *error);

// Also selects the runs that the options ask for, and prints the warnings about the file.
Experiment *load_studies(Arena *arena, const Options *options, Studies *studies, Error *error);

#endif
