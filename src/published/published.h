// The numbers of a published table, each with its printed digits and the run that it belongs to.
#ifndef LDG_PUBLISHED_PUBLISHED_H
#define LDG_PUBLISHED_PUBLISHED_H

#include "base/printed.h"
#include "tabular/common/heading.h"

// What a table counts to say how fine a mesh is.
typedef enum { COUNTS_CELLS, COUNTS_N, COUNTS_UNKNOWNS } Counted;

// What changes along a row in place of the mesh.
typedef enum {
  SWEEPS_SETTING,
  SWEEPS_STEP, // A time step may also match a run outside a sweep.
  SWEEPS_HALVINGS
} Swept;

typedef struct {
  Place place;
  size_t block_line;                 // of the nearest header or label above it; 0 if there is none
  const char *study, *row, *value;   // NULL where the file leaves them out
  bool inherits_study, inherits_row; // The field was empty, so it was taken from a line above.
  Swept swept;                       // what `value` is
  double dt;                         // NaN if there is no time step, or if it is not a number
  size_t count;                      // 0 if left out
  Counted counted;
  bool per_side;      // The count was printed as 8×8 or 8^2, and is 8.
  size_t unknowns;    // from a column such as dofs, even beside the cells; 0 if left out
  const char *h_text; // a formula; NULL if left out
  double h, h_unit;   // h_unit is the unit of h's last printed digit; 0 for an exact h such as 1/8.
  Quantity quantity;
  const char *heading; // of a quantity that the solver lacks, as the file has it; else NULL
  bool has_own_row;    // An audit gives each error a row, unless it is a norm of u or is stated.
  Printed printed;     // Its value is NaN where another program's run has failed.
} Published;

typedef struct {
  Published *numbers;
  size_t count;
  size_t earlier;                  // how many of the numbers stand under earlier headers
  Names readings;                  // a line for each column, which says how it was read
  const char *as_cells, *as_nodes; // the lines to paste that say what a column N counts, or NULL
} Publication;

// The heading for the swept column: swept, dt or halvings.
const char *swept_heading(Swept swept);

// A series is one row of one study, over all its meshes.
bool published_same_series(const Published *a, const Published *b);
bool published_same_mesh(const Published *a, const Published *b);

// Refuses a column N that may count nodes, or in another program's results all cells of a mesh of
// several dimensions. `dimension` is 0 if it is not known.
bool publication_check_counts(const Publication *publication, size_t dimension, Error *error);

#endif
