// A problem as the library's caller has posed it: a text, and the settings that change it.
#ifndef LDG_LIBRARY_POSING_H
#define LDG_LIBRARY_POSING_H

#include "experiment/experiment.h"

// The text of ldg_read(), which is parsed once.
typedef struct {
  const char *yaml;
  const Experiment *experiment; // NULL if the text is not valid without further settings
} Original;

bool original_read(Arena *arena, const char *yaml, Original *original, Error *error);

typedef struct {
  const char *key, *value;
} Assignment;

// It owns its settings and its solution. So a loop that replaces it again and again needs no more
// memory than its first turn.
typedef struct {
  Arena arena;
  Assignment *assignments;
  size_t count;
  Experiment *experiment;
  Run *run; // NULL if the problem is not valid, and then `error` says why
  Error error;
} Posing;

// Takes over the assignments of `earlier`, and adds `change` in place of one to the same key or its
// rival. Either may be NULL. The result is NULL only if memory ran out.
Posing *posing_create(Original original, const Posing *earlier, const Assignment *change);
void posing_free(Posing *posing);

#endif
