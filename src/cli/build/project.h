// A paper's folder as the build sees it. Generated files are named by slugs, so that make and the
// shell never meet a user's folder name.
#ifndef LDG_CLI_BUILD_PROJECT_H
#define LDG_CLI_BUILD_PROJECT_H

#include "base/file.h"
#include "experiment/experiment.h"
#include "study/common/store.h"

// The names of the folders in experiments/.
bool project_experiments(Arena *arena, Names *names, Error *error);

// Reads the experiment with its published numbers.
Experiment *project_load(Arena *arena, const char *name, Error *error);

// `store` comes from store_open(); this points it to the experiment's runs.
Store project_store(Arena *arena, Store store, const Experiment *experiment);

// build/experiments/SLUG/file
const char *project_file(Arena *arena, const Experiment *experiment, const char *file);

// Prints the data files that the experiments read, so that make can run the user's rules for them.
bool project_print_inputs(Arena *arena, Error *error);

#endif
