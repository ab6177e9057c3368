#include "algebra/tridiagonal.h"

#include <math.h>
#include <stdint.h>

enum { MAX_CHUNKS = MAX_BLOCK / LANES };

// Block row j is cleared with 2n columns: n that are left over from the row before, and the n of
// cell j + 1. Of these, n become pivots, and n are left over again. Once a row is cleared, its
// place in each column is reused for how much of that row's pivot column, as it came in, has been
// added. The factors of row j are the pivots' three parts, and then that record for the ones left
// over.
enum { RECORD, NEXT, AFTER_NEXT, LEFT_OVER, FACTOR_PARTS };

Tridiagonal tridiagonal_new(Arena *arena, size_t cells, size_t block) {
  const size_t chunks = lanes_for(block), count = cells * block * chunks;
  return (Tridiagonal){cells,
                       block,
                       chunks,
                       NEW(arena, Lanes, BLOCKS * count),
                       NEW(arena, Lanes, block <= MAX_BLOCK ? FACTOR_PARTS * count : 0),
                       NEW(arena, unsigned char, 2 * cells * block)};
}

static bool has_part(const Tridiagonal *matrix, size_t column, size_t part) {
  const size_t row_block = column / matrix->block + part; // counted from 1
  return row_block >= 1 && row_block <= matrix->cells;
}

double tridiagonal_entry(const Tridiagonal *matrix, size_t row, size_t column) {
  const size_t part = row / matrix->block + DIAGONAL - column / matrix->block;
  return part < BLOCKS
             ? ((const double *)tridiagonal_part(matrix, column, part))[row % matrix->block]
             : 0;
}

void tridiagonal_clear(const Tridiagonal *matrix) {
  memset(matrix->entries, 0,
         matrix->cells * matrix->block * BLOCKS * matrix->chunks * sizeof(Lanes));
}

void tridiagonal_set_column(const Tridiagonal *matrix, size_t column, const double values[]) {
  const size_t n = matrix->block;
  for (size_t part = 0; part < BLOCKS; part++)
    if (has_part(matrix, column, part))
      memcpy(tridiagonal_part(matrix, column, part), &values[(column / n + part - DIAGONAL) * n],
             n * sizeof(double));
}

VECTORISED static void add_sizes(const Tridiagonal *matrix, double size[]) {
  const size_t n = matrix->block;
  for (size_t j = 0; j < matrix->cells; j++)
    for (size_t c = 0; c < matrix->chunks; c++) {
      double sum[LANES] = {0};
      for (size_t source = j ? j - 1 : 0; source <= j + 1 && source < matrix->cells; source++)
        for (size_t m = 0; m < n; m++) {
          const double *part =
              (const double *)&tridiagonal_part(matrix, source * n + m, j + DIAGONAL - source)[c];
#pragma omp simd
          for (size_t i = 0; i < LANES; i++)
            sum[i] += fabs(part[i]);
        }
      for (size_t i = 0; i < LANES && c * LANES + i < n; i++)
        size[j * n + c * LANES + i] = sum[i];
    }
}

void tridiagonal_row_sizes(const Tridiagonal *matrix, double size[]) {
  add_sizes(matrix, size);
}

typedef struct {
  _Alignas(sizeof(Lanes)) Lanes parts[BLOCKS * MAX_CHUNKS];
} Column;

static INLINED double entry_of(const Column *column, size_t i) {
  return ((const double *)column->parts)[i];
}

// The place in `order`, from i on, of the column with the largest entry in row i. A column's place
// rides in the last bits of its entry, so that one maximum of integers finds both.
static INLINED size_t find_pivot(size_t count, size_t i, const Column columns[],
                                 const unsigned char order[]) {
  const uint64_t places = 2 * MAX_BLOCK - 1;
  uint64_t best = 0;
  for (size_t c = i; c < count; c++) {
    uint64_t bits = 0;
    memcpy(&bits, (const double *)columns[order[c]].parts + i, sizeof bits);
    bits = (bits & INT64_MAX & ~places) | c;
    best = bits > best ? bits : best;
  }
  return best & places;
}

// Clears row i in all columns but its pivot, which moves to place i of `order`.
static INLINED bool clear_row(size_t n, size_t count, size_t i, Column columns[],
                              unsigned char order[]) {
  static const double steps[2 * LANES] = {[LANES - 1] = 1};
  const size_t length = BLOCKS * lanes_for(n), chunk = n <= LANES ? 0 : i / LANES;
  const size_t best = find_pivot(count, i, columns, order);
  const unsigned char chosen = order[best];
  order[best] = order[i];
  order[i] = chosen;
  if (!isnormal(entry_of(&columns[chosen], i)))
    return false;
  const double *unit = &steps[LANES - 1 - i % LANES];
  double others[LANES];
#pragma omp simd
  for (size_t m = 0; m < LANES; m++)
    others[m] = 1 - unit[m];
  const double inverse = 1 / entry_of(&columns[chosen], i);
  Column pivot;
  const double *entries = (const double *)columns[chosen].parts;
  for (size_t k = 0; k < length; k++)
#pragma omp simd
    for (size_t m = 0; m < LANES; m++) {
      const double entry = entries[k * LANES + m];
      ((double *)pivot.parts)[k * LANES + m] =
          (k == chunk ? entry * others[m] + unit[m] : entry) * inverse;
    }
  for (size_t c = 0; c < count; c++) {
    const double factor = entry_of(&columns[c], i);
    if (n > LANES && factor == 0) // The blocks of a system are sparse.
      continue;
    lanes_multiply(others, (double *)&columns[c].parts[chunk]);
    for (size_t k = 0; k < length; k++)
      lanes_add_multiple(-factor, (const double *)&pivot.parts[k], (double *)&columns[c].parts[k]);
  }
  for (size_t k = 0; k < length; k++)
    columns[chosen].parts[k] = pivot.parts[k];
  return true;
}

static INLINED bool factor_rows(const Tridiagonal *matrix, size_t n) {
  const size_t chunks = lanes_for(n), length = BLOCKS * chunks;
  ASSUME(n > 0 && chunks > 0 && length > 0);
  Column rooms[2][2 * MAX_BLOCK];
// The loops that only copy columns are not unrolled, which halves the time to compile this file.
#pragma GCC unroll 1
  for (size_t m = 0; m < n; m++)
    for (size_t k = 0; k < length; k++)
      rooms[0][m].parts[k] = k < 2 * chunks ? tridiagonal_part(matrix, m, DIAGONAL)[k] : (Lanes){0};
  for (size_t j = 0; j < matrix->cells; j++) {
    Column *columns = rooms[j % 2], *next = rooms[(j + 1) % 2];
    unsigned char *order = &matrix->sources[2 * j * n];
#pragma GCC unroll 1
    for (size_t m = 0; m < n; m++)
      for (size_t k = 0; k < length; k++)
        columns[n + m].parts[k] =
            j + 1 < matrix->cells ? matrix->entries[((j + 1) * n + m) * length + k] : (Lanes){0};
    for (size_t c = 0; c < 2 * n; c++)
      order[c] = (unsigned char)c;
    for (size_t i = 0; i < n; i++)
      if (!clear_row(n, 2 * n, i, columns, order))
        return false;
#pragma GCC unroll 1
    for (size_t m = 0; m < n; m++) {
      Lanes *factors = &matrix->factors[(j * n + m) * FACTOR_PARTS * chunks];
      const Column *pivot = &columns[order[m]], *left_over = &columns[order[n + m]];
      for (size_t k = 0; k < length; k++) {
        factors[k] = pivot->parts[k];
        next[m].parts[k] = k < 2 * chunks ? left_over->parts[chunks + k] : (Lanes){0};
      }
      for (size_t k = 0; k < chunks; k++)
        factors[LEFT_OVER * chunks + k] = left_over->parts[k];
    }
  }
  return true;
}

// The sum over m of x[m] times one part of the factors of row j, in two chains that run at once.
static INLINED void combine(const Tridiagonal *matrix, size_t n, size_t j, size_t part,
                            const double x[], Lanes sum[]) {
  const size_t chunks = lanes_for(n), stride = FACTOR_PARTS * chunks;
  for (size_t k = 0; k < chunks; k++) {
    const Lanes *factors = &matrix->factors[j * n * stride + part * chunks + k];
    double even[LANES], odd[LANES] = {0};
    lanes_scale(x[0], (const double *)factors, even);
    for (size_t m = 1; m < n; m += 2)
      lanes_add_multiple(x[m], (const double *)&factors[m * stride], odd);
    for (size_t m = 2; m < n; m += 2)
      lanes_add_multiple(x[m], (const double *)&factors[m * stride], even);
    lanes_add_multiple(1, odd, even);
    memcpy(&sum[k], even, sizeof even);
  }
}

static INLINED void substitute(const Tridiagonal *matrix, size_t n, double b[]) {
  const size_t chunks = lanes_for(n);
  ASSUME(n > 0 && chunks > 0);
  Lanes near[MAX_CHUNKS] = {{0}}, far[MAX_CHUNKS] = {{0}};
  for (size_t j = 1; j < matrix->cells; j++) {
    combine(matrix, n, j - 1, NEXT, &b[(j - 1) * n], near);
    for (size_t k = 0; k < chunks; k++)
      near[k] += far[k];
#pragma omp simd
    for (size_t i = 0; i < n; i++)
      b[j * n + i] -= ((const double *)near)[i];
    combine(matrix, n, j - 1, AFTER_NEXT, &b[(j - 1) * n], far);
  }
  // How much of each column that was left over, and then of each of the next cell's, is in x.
  double amounts[2][2 * MAX_BLOCK];
  memset(amounts[matrix->cells % 2], 0, n * sizeof(double));
  for (size_t j = matrix->cells; j-- > 0;) {
    const double *left_over = amounts[(j + 1) % 2];
    const unsigned char *order = &matrix->sources[2 * j * n];
    double *own = amounts[j % 2];
    combine(matrix, n, j, RECORD, &b[j * n], near);
    combine(matrix, n, j, LEFT_OVER, left_over, far);
    for (size_t k = 0; k < chunks; k++)
      near[k] += far[k];
    if (j + 2 < matrix->cells) // It has had time to land, which a vector load needs.
      memcpy(&b[(j + 2) * n], &left_over[n], n * sizeof(double));
    for (size_t m = 0; m < n; m++) {
      own[order[m]] = ((const double *)near)[m];
      own[order[n + m]] = left_over[m];
    }
  }
  memcpy(b, amounts[0], (matrix->cells > 1 ? 2 : 1) * n * sizeof(double));
}

// With a constant size the compiler keeps whole columns in registers.
VECTORISED static bool factor_blocks(const Tridiagonal *matrix) {
  const size_t n = matrix->block;
  return n == LANES               ? factor_rows(matrix, LANES)
         : n == LANES / 2         ? factor_rows(matrix, LANES / 2)
         : n == (size_t)2 * LANES ? factor_rows(matrix, (size_t)2 * LANES)
                                  : factor_rows(matrix, n);
}

VECTORISED static void solve(const Tridiagonal *matrix, double b[]) {
  const size_t n = matrix->block;
  n == LANES               ? substitute(matrix, LANES, b)
  : n == LANES / 2         ? substitute(matrix, LANES / 2, b)
  : n == (size_t)2 * LANES ? substitute(matrix, (size_t)2 * LANES, b)
                           : substitute(matrix, n, b);
}

bool tridiagonal_factor(const Tridiagonal *matrix) {
  return factor_blocks(matrix);
}

void tridiagonal_solve(const Tridiagonal *matrix, double b[]) {
  solve(matrix, b);
}
