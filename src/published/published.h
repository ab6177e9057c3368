// The numbers of a published table, each with its printed digits and the run that it belongs to.
#ifndef LDG_PUBLISHED_PUBLISHED_H
#define LDG_PUBLISHED_PUBLISHED_H

#include "base/printed.h"
#include "input/quantity.h"

// What a table counts to say how fine a mesh is.
typedef enum { COUNTS_CELLS, COUNTS_N, COUNTS_UNKNOWNS } Counted;

typedef struct {
  Place place;
  const char *study, *row, *value;   // NULL where the file leaves them out
  bool inherits_study, inherits_row; // The field was empty, so it was taken from a line above.
  bool value_is_step;                // `value` is a time step, and may match a run outside a sweep.
  size_t count;                      // 0 if left out
  Counted counted;
  bool per_side;      // The count was printed as 8×8 or 8^2, and is 8.
  size_t unknowns;    // from a column such as dofs, even beside the cells; 0 if left out
  const char *h_text; // a formula; NULL if left out
  double h, h_unit;   // h_unit is the unit of h's last printed digit; 0 for an exact h such as 1/8.
  Quantity quantity;
  const char *other_norm; // The heading of a norm that the solver lacks. `quantity` is then L2.
  Printed printed;
} Published;

typedef struct {
  Published *numbers;
  size_t count;
} Publication;

// "2" for a label such as P^2, Q2 or k = 2; NULL for any other.
const char *label_degree(const char *label);

// Two NULLs are the same text.
bool same_text(const char *a, const char *b);

// "a, b", or only one of the two if the other is NULL.
const char *labels_joined(Arena *arena, const char *a, const char *b);

// A series is one row of one study, over all its meshes.
bool published_same_series(const Published *a, const Published *b);
bool published_same_mesh(const Published *a, const Published *b);

// Refuses a column N that may count nodes, or in another program's results all cells of a mesh of
// several dimensions. `dimension` is 0 if it is not known.
bool publication_check_counts(const Publication *publication, size_t dimension, Error *error);

#endif
