// A problem as the library's caller has posed it: a text, and the settings that change it.
#ifndef LDG_LIBRARY_POSING_H
#define LDG_LIBRARY_POSING_H

#include "experiment/experiment.h"

typedef struct {
  const char *key, *value;
} Assignment;

// It owns all that it points to, its solution too. So a loop that replaces it again and again needs
// no more memory than its first turn.
typedef struct {
  Arena arena;
  const char *yaml;
  Assignment *assignments;
  size_t count;
  Experiment *experiment;
  Run *run; // NULL if the problem is not valid, and then `error` says why
  Error error;
} Posing;

// `change` may be NULL, and replaces an assignment to the same key. The result is NULL only if
// memory ran out.
Posing *posing_create(const char *yaml, const Assignment earlier[], size_t count,
                      const Assignment *change);
void posing_free(Posing *posing);

#endif
