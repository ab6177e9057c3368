// Rows whose errors and values come from another program's file.
#ifndef LDG_STUDY_DATA_DATA_H
#define LDG_STUDY_DATA_DATA_H

#include "study/common/pool.h"
#include "study/common/study.h"
#include "study/data/data_row.h"

typedef struct {
  DataRow *items;
  size_t count;
} DataRows;

// Reads the rows from the file that the settings name.
bool data_read(Pool *pool, const Settings *settings, DataRows *rows, Error *error);

// `length` is that of the domain if the study also has solved rows, and otherwise 0.
bool data_add_runs(Pool *pool, const DataRow *data, double length, Run run, Row *row, Error *error);

#endif
