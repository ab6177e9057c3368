// Which studies and rows an experiment has, with the defaults filled in. They have no runs yet.
#ifndef LDG_STUDY_ROWS_H
#define LDG_STUDY_ROWS_H

#include "study/common/pool.h"
#include "study/data/data.h"
#include "study/selection.h"

typedef struct {
  const char *label;
  size_t degree;
  Settings settings;
  bool any_degree;     // The solver chooses it, starting from `degree`.
  const DataRow *data; // NULL for a row of ours
  const char *origin;  // the name of such a row, without its degree; may be NULL
  bool is_named_after_file;
} RowSettings;

typedef struct {
  const char *name;
  Settings settings;
  RowSettings *rows;
  size_t count;
} StudyRows;

typedef struct {
  StudyRows *studies;
  size_t count;
} AllRows;

// Keeps only the studies and rows that the request asks for.
bool rows_read(Pool *pool, const Settings *top, const Request *request, AllRows *all, Error *error);

// Are these runs solved adaptively, once the request's overrides are applied?
bool rows_adapt(const Settings *settings, const Request *request);

#endif
