// A matrix with three square blocks to a row, and its factors.
//
// It is eliminated by columns, with partial pivoting in each row. So whole vectors are combined,
// and rows that differ in scale by 1/h^2 need no balancing. Each diagonal block ends up as the
// identity, which makes a solve ten times as fast as the banded one. A test holds it to GSL's dense
// LU.
#ifndef LDG_ALGEBRA_TRIDIAGONAL_H
#define LDG_ALGEBRA_TRIDIAGONAL_H

#include "base/arena.h"
#include "base/lanes.h"

enum { ABOVE, DIAGONAL, BELOW, BLOCKS };
enum { MAX_BLOCK = 4 * LANES }; // Larger blocks can be held, but not factored.

typedef struct {
  size_t cells, block;
  size_t chunks;  // the Lanes that hold a column of one block
  Lanes *entries; // [cells * block][BLOCKS][chunks], column by column
  Lanes *factors;
  unsigned char *sources;
} Tridiagonal;

Tridiagonal tridiagonal_new(Arena *arena, size_t cells, size_t block);

// One block's part of a column. Lanes past the block stay 0.
static inline Lanes *tridiagonal_part(const Tridiagonal *matrix, size_t column, size_t part) {
  return &matrix->entries[(column * BLOCKS + part) * matrix->chunks];
}

double tridiagonal_entry(const Tridiagonal *matrix, size_t row, size_t column);

void tridiagonal_clear(const Tridiagonal *matrix);

// Takes the column's rows from values[cells * block].
void tridiagonal_set_column(const Tridiagonal *matrix, size_t column, const double values[]);

// size[i] = sum_j |A_ij|
void tridiagonal_row_sizes(const Tridiagonal *matrix, double size[]);

// Leaves the entries as they are. False if the matrix is singular or not finite.
bool tridiagonal_factor(const Tridiagonal *matrix);

// Overwrites b with the solution of A x = b.
void tridiagonal_solve(const Tridiagonal *matrix, double b[]);

#endif
