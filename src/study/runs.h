// Fills the rows with their runs: one for each mesh, or for each value of a sweep.
#ifndef LDG_STUDY_RUNS_H
#define LDG_STUDY_RUNS_H

#include "study/common/pool.h"
#include "study/selection.h"

bool runs_create(Pool *pool, const Settings *top, const Request *request, Studies *studies,
                 Error *error);

#endif
