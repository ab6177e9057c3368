#include "algebra/ring.h"

#include <string.h>

Ring ring_new(Arena *arena, size_t cells, size_t block, size_t reach) {
  return (Ring){band_new(arena, cells, block, 2 * reach), cells, reach,
                NEW(arena, double, cells *block)};
}

static size_t place_of_cell(const Ring *ring, size_t cell) {
  return ring->band.block * (2 * cell < ring->cells ? 2 * cell : 2 * (ring->cells - cell) - 1);
}

static size_t place_of(const Ring *ring, size_t index) {
  return place_of_cell(ring, index / ring->band.block) + index % ring->band.block;
}

double ring_entry(const Ring *ring, size_t row, size_t column) {
  const size_t i = place_of(ring, row), j = place_of(ring, column);
  const Rows rows = band_rows(&ring->band, j);
  return i >= rows.first && i < rows.end ? *band_entry(&ring->band, i, j) : 0;
}

void ring_set_column(const Ring *ring, size_t column, const double values[]) {
  const size_t block = ring->band.block, j = place_of(ring, column);
  band_clear_column(&ring->band, j);
  for (size_t n = 0; n <= 2 * ring->reach; n++) {
    const size_t cell = (column / block + n + ring->reach * (ring->cells - 1)) % ring->cells;
    memcpy(band_entry(&ring->band, place_of_cell(ring, cell), j), &values[cell * block],
           block * sizeof(double));
  }
}

// On one or two cells, some of the blocks fall on each other.
void ring_set_blocks(const Ring *ring, const Tridiagonal *blocks) {
  const size_t block = ring->band.block;
  for (size_t column = 0; column < ring->band.size; column++) {
    const size_t j = place_of(ring, column);
    band_clear_column(&ring->band, j);
    for (size_t part = 0; part < BLOCKS; part++) {
      const size_t cell = (column / block + part + ring->cells - DIAGONAL) % ring->cells;
      const double *source = (const double *)tridiagonal_part(blocks, column, part);
      double *target = band_entry(&ring->band, place_of_cell(ring, cell), j);
      for (size_t i = 0; i < block; i++)
        target[i] += source[i];
    }
  }
}

static void unfold(const Ring *ring, double v[]) {
  for (size_t cell = 0; cell < ring->cells; cell++)
    memcpy(&v[cell * ring->band.block], &ring->work[place_of_cell(ring, cell)],
           ring->band.block * sizeof(double));
}

void ring_row_sizes(const Ring *ring, double size[]) {
  band_row_sizes(&ring->band, ring->work);
  unfold(ring, size);
}

void ring_solve(const Ring *ring, double b[]) {
  for (size_t cell = 0; cell < ring->cells; cell++)
    memcpy(&ring->work[place_of_cell(ring, cell)], &b[cell * ring->band.block],
           ring->band.block * sizeof(double));
  band_solve(&ring->band, ring->work);
  unfold(ring, b);
}
