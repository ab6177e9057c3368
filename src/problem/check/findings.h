// What the checks of a problem have to say.
#ifndef LDG_PROBLEM_CHECK_FINDINGS_H
#define LDG_PROBLEM_CHECK_FINDINGS_H

#include "base/arena.h"

typedef enum { FINDING_FINE, FINDING_WARNING, FINDING_ERROR } Severity;

typedef struct {
  Severity severity;
  const char *message;
  // For an error: what `exact` misses ("the equation"), by how much at most, and where.
  const char *subject;
  double size, x, t;
} Finding;

typedef struct {
  Finding *findings;
  size_t count;
} Findings;

static inline bool findings_pass(const Findings *findings) {
  for (size_t i = 0; i < findings->count; i++)
    if (findings->findings[i].severity == FINDING_ERROR)
      return false;
  return true;
}

#endif
