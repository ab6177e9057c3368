// Checks, solves and measures the runs, telling the user on the way.
#ifndef LDG_DRIVER_EXECUTE_H
#define LDG_DRIVER_EXECUTE_H

#include "driver/reporter.h"
#include "experiment/experiment.h"
#include "study/common/store.h"

// Fails if `exact` does not solve the problem of some run. If `listing` is given, every finding is
// written to it. Otherwise only the errors and the unexpected warnings are reported.
bool execute_checks(const Experiment *experiment, const Studies *studies, Text *listing,
                    Reporter *reporter, Error *error);

bool execute_computation(const Experiment *experiment, Computation *computation, Reporter *reporter,
                         Error *error);

// Solves the runs, or with a store loads them, and measures them.
bool execute_runs(const Experiment *experiment, const Studies *studies, const Store *store,
                  Reporter *reporter, Error *error);

// Notes each study in which the time steps spoil an order.
void execute_report_tolerance(const Experiment *experiment, const Studies *studies,
                              Reporter *reporter);

// Reports each failure, and fails if there is one.
bool execute_succeeded(const Experiment *experiment, const Studies *studies, Reporter *reporter,
                       Error *error);

// Reports alpha and the viscosity if the solver chose them, unless `previous` had the same values.
void execute_report_weights(const Computation *computation, const Computation *previous,
                            Reporter *reporter);

#endif
