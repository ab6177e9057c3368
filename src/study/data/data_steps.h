// Finds the step of each mesh in a row of another program's results. The orders are taken from it.
#ifndef LDG_STUDY_DATA_DATA_STEPS_H
#define LDG_STUDY_DATA_DATA_STEPS_H

#include "study/common/pool.h"
#include "study/data/data_row.h"

// Also names the meshes and, except in an audit, sorts them from coarse to fine. It warns where the
// steps are in doubt. The row's `dimension` is 0 if the user gives none.
void data_find_steps(Pool *pool, DataRow *row);

#endif
