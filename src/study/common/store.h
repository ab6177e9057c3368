// Finished computations on disk. A file is named after all that its result depends on, the program
// included, so a stale result is never found.
#ifndef LDG_STUDY_COMMON_STORE_H
#define LDG_STUDY_COMMON_STORE_H

#include "study/common/computation.h"

typedef struct {
  const char *folder;
  uint64_t program; // a hash of the running executable
} Store;

// `program` is the file that is running. Leaves the folder for the caller to set.
bool store_open(const char *program, Store *store, Error *error);

const char *store_name(Arena *arena, const Store *store, const Computation *computation);
bool store_save(const Store *store, const Computation *computation, Error *error);

// A file that is absent or damaged makes the computation a failed one.
bool store_load(Arena *arena, const Store *store, Computation *computation, Error *error);

#endif
