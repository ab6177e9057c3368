// A matrix on a ring of cells, as a band. In the order first, last, second, last but one, ...
// neighbours are at most two places apart, so the cost stays linear in the cells.
#ifndef LDG_ALGEBRA_RING_H
#define LDG_ALGEBRA_RING_H

#include "algebra/band.h"
#include "algebra/tridiagonal.h"

typedef struct {
  Band band; // in that order
  size_t cells, reach;
  double *work;
} Ring;

// A column has entries in the `reach` cells to either side of its own.
Ring ring_new(Arena *arena, size_t cells, size_t block, size_t reach);

// From three blocks to a column, of which the first and the last column each have one across the
// seam.
void ring_set_blocks(const Ring *ring, const Tridiagonal *blocks);

// These are as those of a band, and take rows and columns in the order of the cells.
double ring_entry(const Ring *ring, size_t row, size_t column);
void ring_set_column(const Ring *ring, size_t column, const double values[]);
void ring_row_sizes(const Ring *ring, double size[]);
void ring_solve(const Ring *ring, double b[]);

#endif
