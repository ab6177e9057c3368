// Recognises one heading, such as "L2 error" or "h = 1/8". The text has passed latex_plain().
#ifndef LDG_TABULAR_COMMON_HEADING_H
#define LDG_TABULAR_COMMON_HEADING_H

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
  ROLE_HALVINGS, // how often the first mesh has been halved
  ROLE_SWEPT,
  ROLE_STEP,
  ROLE_NORM,
  ROLE_X,
  ROLE_NOTE,
  ROLE_ERROR,
  ROLE_ORDER,
  ROLE_VALUE,
  ROLES
} Role;

typedef struct {
  Role role;
  const char *value; // of the role, if the heading gives it, as in h = 1/8; otherwise NULL
  const char *norm;  // one of norm_headings, the heading itself for another quantity, or NULL
} Heading;

Heading heading_read(Arena *arena, const char *text);

// Does the column number the refinements? Such numbers say nothing about the mesh width.
bool heading_is_level(Arena *arena, const char *text);

static inline bool role_is_mesh(Role role) {
  return role >= ROLE_CELLS && role <= ROLE_STEP;
}

static inline bool role_holds_numbers(Role role) {
  return role >= ROLE_ERROR;
}

// The heading that the manual lists first for the role.
const char *role_name(Role role);

// The heading of which this one could be a misspelling; NULL if there is none.
const char *heading_near(const char *typed);

// "2" for a label such as P^2, Q2 or k = 2; NULL for any other.
const char *label_degree(const char *label);

// Two NULLs are the same text.
bool same_text(const char *a, const char *b);

// "a, b", or only one of the two if the other is NULL.
const char *labels_joined(Arena *arena, const char *a, const char *b);

#endif
