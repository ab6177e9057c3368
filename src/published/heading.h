// Recognises one heading, such as "L2 error" or "h = 1/8". The text has passed latex_plain().
#ifndef LDG_PUBLISHED_HEADING_H
#define LDG_PUBLISHED_HEADING_H

#include "input/quantity.h"

// What the entries under a heading are.
typedef enum {
  ROLE_NONE,
  ROLE_STUDY,
  ROLE_ROW,
  ROLE_CELLS,
  ROLE_N,
  ROLE_NODES,
  ROLE_UNKNOWNS,
  ROLE_H,
  ROLE_INVERSE_H,
  ROLE_SWEPT,
  ROLE_STEP,
  ROLE_NORM,
  ROLE_X,
  ROLE_NOTE,
  ROLE_ERROR,
  ROLE_ORDER,
  ROLES
} Role;

typedef struct {
  Role role;
  const char *value; // of the role, if the heading gives it, as in h = 1/8; otherwise NULL
  const char *norm;  // one of norm_names, the heading itself for another norm, or NULL
} Heading;

Heading heading_read(Arena *arena, const char *text);

// Does the column number the refinements? Such numbers say nothing about the mesh width.
bool heading_is_level(Arena *arena, const char *text);

static inline bool role_is_mesh(Role role) {
  return role >= ROLE_CELLS && role <= ROLE_STEP;
}

// Adds to a warning the heading that may have been meant.
void heading_suggest(Error *warning, const char *typed);

#endif
