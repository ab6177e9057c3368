#include "study/common/pool.h"

void pool_warn(Pool *pool, Place place, const char *message) {
  names_add_new(pool->arena, &pool->warnings,
                place.file
                    ? string_format(pool->arena, "%s:%zu: %s", place.file, place.line, message)
                    : message);
}

Problem *pool_problem(Pool *pool, const Settings *settings, Error *error) {
  SCRATCH scratch = {0};
  const char *identity = problem_identity(&scratch, settings);
  TRY(arena_ok(&scratch, error));
  for (size_t i = 0; i < pool->problem_count; i++)
    if (string_is(pool->problems[i]->identity, identity))
      return pool->problems[i];
  Problem *problem = problem_create(pool->arena, settings, error);
  TRY(problem);
  TRY(PUSH(pool->arena, pool->problems, pool->problem_count, problem) ||
      arena_ok(pool->arena, error));
  return problem;
}

Computation *pool_computation(Pool *pool, const Computation *wanted, Error *error) {
  for (size_t i = 0; i < pool->computation_count; i++)
    if (string_is(pool->computations[i]->identity, wanted->identity))
      return pool->computations[i];
  Computation *computation = NEW(pool->arena, Computation, 1);
  (void)PUSH(pool->arena, pool->computations, pool->computation_count, computation);
  TRY(arena_ok(pool->arena, error));
  *computation = *wanted;
  return computation;
}
