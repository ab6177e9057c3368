// One row of another program's results, with its meshes.
#ifndef LDG_STUDY_DATA_DATA_ROW_H
#define LDG_STUDY_DATA_DATA_ROW_H

#include "study/common/study.h"

typedef struct {
  const char *file;
  const char *origin, *degree; // either may be NULL
  External *meshes;            // from coarse to fine
  size_t count, dimension;
  Quantities quantities;
} DataRow;

#endif
