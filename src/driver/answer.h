// One solution of an experiment's problem, with its estimated error and its warnings.
// `ldg solve`, `ldg plot` and the library all get their solution here.
#ifndef LDG_DRIVER_ANSWER_H
#define LDG_DRIVER_ANSWER_H

#include "driver/reporter.h"
#include "experiment/experiment.h"

// Where the request leaves several runs, this is the first study's highest degree and finest mesh.
// Without cells or steps, the run has the default accuracy.
Run *answer_choose(Experiment *experiment, Request request, Error *error);

// Checks the problem, solves it and estimates the error.
bool answer_find(const Experiment *experiment, Run *run, Reporter *reporter, Error *error);

#endif
