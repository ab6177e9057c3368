// Finds a table's lines of headings, and the role and labels that they give each column.
#ifndef LDG_TABULAR_HEADER_HEADER_H
#define LDG_TABULAR_HEADER_HEADER_H

#include "input/yaml.h"
#include "tabular/common/grid.h"
#include "tabular/common/heading.h"

// The texts that identify a number: its study, degree, mesh, norm and so on. Any may be NULL.
typedef struct {
  const char *of[ROLES];
  const char *other; // any other words, such as a method's name
  const char *title; // of the column, which names the quantity if nothing else does
} Labels;

typedef struct TableColumn TableColumn;
struct TableColumn {
  Role role;         // ROLE_NONE where the heading is not known
  const char *title; // the lowest of its headings
  Labels labels;
  bool continues;       // The title also spans the column to the left.
  bool factor_is_clear; // Its power of ten cannot be a tolerance, as (10^-3) in a heading can.
  const char *exponent; // such as e-2, if a heading gives its errors a factor
  TableField *headings; // from the top down
  size_t heading_count;
  const Entry *statement;   // that gave it its role; NULL if its heading did
  const TableColumn *owner; // of an order, the column of its errors if that is known; else NULL
  bool is_ratio;            // It has the ratios of successive errors.
  bool is_unclear;          // It has numbers that may or may not be errors, so it is not read.
};

typedef struct {
  TableColumn *columns;
  size_t count;
  size_t first, end; // its first line, and the line after its last; equal if there are no headings
  bool is_long;      // The table has a column for the norm, and one error to a line.
} Header;

// The exponent that scales the column's numbers; NULL if none does.
static inline const char *column_exponent(const TableColumn *column) {
  return column->role == ROLE_ERROR || (column->role == ROLE_VALUE && column->factor_is_clear)
             ? column->exponent
             : NULL;
}

// Adds a label from the table's body. For a bare heading such as "order" it returns the role.
Role labels_add(Arena *arena, Labels *labels, const char *text);

bool labels_give_a_mesh(const Labels *labels);

// Does a column hold errors or orders, or values that `columns` names?
bool header_has_numbers(const Header *header);

// Does a column give the meshes? Or do the headings, as "h = 1/8" does?
bool header_has_meshes(const Header *header);
bool header_has_meshes_across(const Header *header);

// Are two or more of the line's fields known headings?
bool header_starts_at(Arena *arena, const Line *line);
bool header_starts_with(Arena *arena, const Names *fields);

// Reads the header that this line belongs to. Its lines start no earlier than `earliest`.
bool header_read(Arena *arena, const PrintedTable *table, size_t line, size_t earliest,
                 Header *header, Error *error);

// For a table with no known headings. The header is the line above the first numbers, or has no
// lines if there is none. It has no columns if the table has no numbers.
bool header_read_unknown(Arena *arena, const PrintedTable *table, Header *header, Error *error);

#endif
