// All that latex/ldgresults.sty knows of an experiment, as one dictionary.
#ifndef LDG_MANUSCRIPT_EXPERIMENT_DATA_H
#define LDG_MANUSCRIPT_EXPERIMENT_DATA_H

#include "manuscript/figure/figure.h"
#include "verify/verdict.h"

// There is a figure for each study.
void experiment_data_write(Text *out, const Verification *verification, const Figure figures[]);

#endif
