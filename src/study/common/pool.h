// An experiment's problems and computations, each once however many runs ask for it.
#ifndef LDG_STUDY_COMMON_POOL_H
#define LDG_STUDY_COMMON_POOL_H

#include "study/common/computation.h"

// How the columns of a file were read.
typedef struct {
  const char *file;
  Names columns;
} Readings;

typedef struct {
  Arena *arena;
  Names warnings;  // about input that is allowed, but is probably a mistake
  bool audit_only; // Nothing is solved; the published orders are checked against their errors.
  uint64_t data_hash;
  Readings *readings; // of the data files
  size_t reading_count;
  Scope constants; // for numbers that cannot use definitions
  Problem **problems;
  size_t problem_count;
  Computation **computations;
  size_t computation_count;
} Pool;

// Each warning is kept once. The place may be empty.
void pool_warn(Pool *pool, Place place, const char *message);

Problem *pool_problem(Pool *pool, const Settings *settings, Error *error);
Computation *pool_computation(Pool *pool, const Computation *wanted, Error *error);

#endif
