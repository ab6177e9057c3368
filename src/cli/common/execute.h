// Checks, solves and measures the runs, telling the user on the way.
#ifndef LDG_CLI_COMMON_EXECUTE_H
#define LDG_CLI_COMMON_EXECUTE_H

#include "cli/common/options.h"
#include "experiment/experiment.h"
#include "study/store.h"

// Reads the experiment that the command line names, and the runs that it selects.
Experiment *execute_load(Arena *arena, const Options *options, Studies *studies, Error *error);

// Fails if `exact` does not solve the problem of some run. If `report` is given, every finding is
// written to it. Otherwise only the errors and the unexpected warnings are printed.
bool execute_checks(const Experiment *experiment, const Studies *studies, Text *report,
                    Error *error);

bool execute_computation(const Experiment *experiment, Computation *computation, Error *error);

// Solves the runs, or with a store loads them, and measures them.
bool execute_runs(const Experiment *experiment, const Studies *studies, const Store *store,
                  Error *error);

// Prints each failure, and fails if there is one.
bool execute_succeeded(const Experiment *experiment, const Studies *studies, Error *error);

// Prints alpha and the viscosity if the solver chose them, unless `previous` had the same values.
void execute_report_weights(const Computation *computation, const Computation *previous);

#endif
