// `solver: auto`: tries one strategy after another, until a root can be trusted or none is left.
#ifndef LDG_SOLVE_ROOT_SEARCH_H
#define LDG_SOLVE_ROOT_SEARCH_H

#include "solve/common/progress.h"
#include "solve/common/quality.h"
#include "solve/common/solution.h"
#include "solve/root/stage.h"

bool steady_search(Stage *stage, Progress *progress, double u[], Quality *quality, Error *error);

// The root near a solution on another mesh; the quality is ROOT_NONE if there is none.
bool search_near(Stage *stage, const Solution *near, double u[], Quality *quality, Error *error);
bool search_last(Stage *stage, double u[], Quality *quality, Error *error);

#endif
