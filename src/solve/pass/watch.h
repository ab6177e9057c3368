// Notes during a pass what the user has to be told beside the estimate.
#ifndef LDG_SOLVE_PASS_WATCH_H
#define LDG_SOLVE_PASS_WATCH_H

#include "solve/pass/integration.h"

// Notes a complaint if a free end needs a condition.
bool watch_free_ends(Integration *run);

// Looks for what would make the answer wrong although its error seems small.
bool watch_step(Integration *run, Step step, bool last);

// Notes the fronts of u, which is kept at time t.
bool watch_fronts(Integration *run, double t);

#endif
