// Reads an experiment from its folder: experiment.yaml and published.csv.
#ifndef LDG_EXPERIMENT_FOLDER_H
#define LDG_EXPERIMENT_FOLDER_H

#include "experiment/experiment.h"

// `path` is the folder or its YAML file. The overrides are used as by experiment_read().
Experiment *experiment_load(Arena *arena, const char *path, List overrides, Error *error);

// Reads published.csv, if the folder has one.
bool experiment_load_publication(Experiment *experiment, Error *error);
bool experiment_parse_publication(Experiment *experiment, const char *file, const char *text,
                                  Error *error);

#endif
