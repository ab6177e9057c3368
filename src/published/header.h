// Finds a table's lines of headings, and the role and labels that they give each column.
#ifndef LDG_PUBLISHED_HEADER_H
#define LDG_PUBLISHED_HEADER_H

#include "published/grid.h"
#include "published/heading.h"

// The texts that identify a number: its study, degree, mesh, norm and so on. Any may be NULL.
typedef struct {
  const char *of[ROLES];
  const char *other; // any other words, such as a method's name
} Labels;

typedef struct {
  Role role;         // ROLE_NONE where the heading is not known
  const char *title; // the lowest of its headings
  Labels labels;
  bool continues;       // The title also spans the column to the left.
  const char *exponent; // such as e-2, if a heading gives its errors a factor
} TableColumn;

typedef struct {
  TableColumn *columns;
  size_t count;
  size_t first, end; // its first line, and the line after its last
} Header;

// Adds a label from the table's body. For a bare heading such as "order" it returns the role.
Role labels_add(Arena *arena, Labels *labels, const char *text);

bool header_starts_at(Arena *arena, const Line *line);

// Reads the header that this line belongs to. Its lines start no earlier than `earliest`.
bool header_read(Arena *arena, const PrintedTable *table, size_t line, size_t earliest,
                 Header *header, Error *error);

#endif
