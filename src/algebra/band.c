#include "algebra/band.h"

#include "base/lanes.h"

#include <math.h>

// The elimination works on whole Lanes, so it may touch (and leave as it is) what follows a column.
Band band_new(Arena *arena, size_t blocks, size_t block, size_t reach) {
  const size_t size = blocks * block, width = (reach + 1) * block - 1;
  return (Band){size,
                block,
                reach,
                width,
                NEW(arena, double, (3 * width + 1) * size + LANES),
                NEW(arena, size_t, size),
                NEW(arena, size_t, size)};
}

Rows band_rows(const Band *band, size_t column) {
  const size_t start = column - column % band->block, before = band->reach * band->block;
  const size_t end = start + before + band->block;
  return (Rows){start > before ? start - before : 0, end < band->size ? end : band->size};
}

void band_clear_column(const Band *band, size_t column) {
  const size_t length = 3 * band->width + 1;
  memset(&band->entries[length * column], 0, length * sizeof(double));
}

void band_set_column(const Band *band, size_t column, const double values[]) {
  const Rows rows = band_rows(band, column);
  band_clear_column(band, column);
  memcpy(band_entry(band, rows.first, column), &values[rows.first],
         (rows.end - rows.first) * sizeof(double));
}

void band_set_blocks(const Band *band, const Tridiagonal *blocks) {
  for (size_t column = 0; column < band->size; column++) {
    const Rows rows = band_rows(band, column);
    band_clear_column(band, column);
    for (size_t row = rows.first; row < rows.end; row += band->block)
      memcpy(band_entry(band, row, column),
             tridiagonal_part(blocks, column, row / band->block + DIAGONAL - column / band->block),
             band->block * sizeof(double));
  }
}

void band_row_sizes(const Band *band, double size[]) {
  memset(size, 0, band->size * sizeof(double));
  for (size_t column = 0; column < band->size; column++) {
    const Rows rows = band_rows(band, column);
    const double *entries = band_entry(band, 0, column);
#pragma omp simd
    for (size_t row = rows.first; row < rows.end; row++)
      size[row] += fabs(entries[row]);
  }
}

static INLINED size_t largest_of(const double column[], size_t count) {
  size_t best = 0;
  double largest = fabs(column[0]);
  for (size_t i = 1; i < count; i++)
    if (fabs(column[i]) > largest) {
      largest = fabs(column[i]);
      best = i;
    }
  return best;
}

static INLINED void swap(double *a, double *b) {
  const double old = *a;
  *a = *b;
  *b = old;
}

VECTORISED static bool factor(const Band *band) {
  size_t right = 0; // U has no entry yet in this column or beyond
  for (size_t j = 0; j < band->size; j++) {
    const size_t below = band_rows(band, j).end - j - 1, count = lanes_for(below);
    double *column = band_entry(band, j, j);
    const size_t offset = largest_of(column, below + 1);
    if (!isnormal(column[offset]))
      return false;
    band->pivots[j] = j + offset;
    for (const size_t end = band_rows(band, j + offset).end; right < end; right++)
      band->tops[right] = j;
    swap(&column[0], &column[offset]);

    Lanes multipliers[MAX_BAND_WIDTH / LANES];
    const double inverse = 1 / column[0];
    multipliers[count ? count - 1 : 0] = (Lanes){0};
    for (size_t i = 0; i < below; i++)
      ((double *)multipliers)[i] = column[i + 1] *= inverse;
    for (size_t c = j + 1; c < right; c++) {
      double *target = band_entry(band, j, c);
      swap(&target[0], &target[offset]);
    }
    for (size_t c = j + 1; c < right; c++) {
      double *target = band_entry(band, j, c);
      const double top = target[0];
      for (size_t i = 0; i < count; i++)
        lanes_add_multiple(-top, (const double *)&multipliers[i], &target[1 + i * LANES]);
    }
  }
  return true;
}

static INLINED void subtract_multiple(size_t count, double factor, const double x[restrict],
                                      double y[restrict]) {
  for (size_t i = 0; i < count; i++)
    y[i] -= factor * x[i];
}

VECTORISED static void substitute(const Band *band, double b[]) {
  for (size_t j = 0; j < band->size; j++) {
    swap(&b[j], &b[band->pivots[j]]);
    subtract_multiple(band_rows(band, j).end - j - 1, b[j], band_entry(band, j + 1, j), &b[j + 1]);
  }
  for (size_t j = band->size; j-- > 0;) {
    const size_t top = band->tops[j];
    b[j] /= *band_entry(band, j, j);
    subtract_multiple(j - top, b[j], band_entry(band, top, j), &b[top]);
  }
}

bool band_factor(const Band *band) {
  return factor(band);
}

void band_solve(const Band *band, double b[]) {
  substitute(band, b);
}
