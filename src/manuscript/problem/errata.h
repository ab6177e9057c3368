// An experiment's misprints: as printed, as solved, and the check that fails.
#ifndef LDG_MANUSCRIPT_PROBLEM_ERRATA_H
#define LDG_MANUSCRIPT_PROBLEM_ERRATA_H

#include "experiment/experiment.h"

bool errata_write(Text *out, const Experiment *experiment, Error *error);

#endif
