// A matrix of square blocks that is zero beyond `reach` blocks from the diagonal, and its LU
// factors. This is LAPACK's banded elimination, which GSL has too. It is written out here because
// knowing the blocks and using whole vectors makes it several times faster; a test holds it to
// GSL's.
#ifndef LDG_ALGEBRA_BAND_H
#define LDG_ALGEBRA_BAND_H

#include "algebra/tridiagonal.h"

enum { MAX_BAND_WIDTH = 1088 }; // five blocks of the largest system

typedef struct {
  size_t size, block, reach;
  size_t width;    // the diagonals on either side; pivoting fills in as many more above
  double *entries; // column by column
  size_t *pivots;  // the row that each row was swapped with
  size_t *tops;    // the first row of each column of U
} Band;

// The rows of a column that can be nonzero, before it is factored.
typedef struct {
  size_t first, end;
} Rows;

Band band_new(Arena *arena, size_t blocks, size_t block, size_t reach);
Rows band_rows(const Band *band, size_t column);

static inline double *band_entry(const Band *band, size_t row, size_t column) {
  return &band->entries[3 * band->width * column + 2 * band->width + row];
}

void band_clear_column(const Band *band, size_t column);

// Takes the column's rows from values[size].
void band_set_column(const Band *band, size_t column, const double values[]);

// For a band whose reach is 1.
void band_set_blocks(const Band *band, const Tridiagonal *blocks);

// size[i] = sum_j |A_ij|, before it is factored.
void band_row_sizes(const Band *band, double size[]);

// With partial pivoting, in place. False if the matrix is singular or not finite.
bool band_factor(const Band *band);

// Overwrites b with the solution of A x = b.
void band_solve(const Band *band, double b[]);

#endif
