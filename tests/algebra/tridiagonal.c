#include "../support.h"

#include "algebra/tridiagonal.h"
#include "algebra/vector.h"

#include <gsl/gsl_linalg.h>

// Every other matrix has no diagonal blocks to speak of, so it needs pivots from the next cell.
START_TEST(it_solves_what_gsl_s_dense_lu_does) {
  for (size_t trial = 0; trial < 200; trial++) {
    const size_t n = trial % 5 ? 1 + below(25) : LANES,
                 cells = trial % 2 ? 2 + 2 * below(3) : 1 + below(6), size = n * cells;
    ASSUME(n > 0);
    const Tridiagonal matrix = tridiagonal_new(test_arena(), cells, n);
    gsl_matrix *dense = gsl_matrix_calloc(size, size);
    gsl_permutation *pivots = gsl_permutation_alloc(size);
    for (size_t column = 0; column < size; column++) {
      double *values = random_vector(size);
      for (size_t i = 0; trial % 2 && i < n; i++)
        values[column / n * n + i] = 0;
      tridiagonal_set_column(&matrix, column, values);
      for (size_t row = 0; row < size; row++)
        gsl_matrix_set(dense, row, column,
                       row / n + 1 >= column / n && row / n <= column / n + 1 ? values[row] : 0);
    }
    double *x = random_vector(size), *y = random_vector(size), sum = 0;
    tridiagonal_row_sizes(&matrix, y);
    for (size_t column = 0; column < size; column++)
      sum += fabs(gsl_matrix_get(dense, size / 2, column));
    ck_assert_double_eq_tol(y[size / 2], sum, 1e-12);
    vector_copy(size, x, y);
    gsl_vector view = gsl_vector_view_array(y, size).vector;
    int sign = 0;
    ck_assert(!gsl_linalg_LU_decomp(dense, pivots, &sign) &&
              !gsl_linalg_LU_svx(dense, pivots, &view));
    ck_assert(tridiagonal_factor(&matrix));
    tridiagonal_solve(&matrix, x);
    vector_combine(size, 1, x, -1, y, x);
    ck_assert_double_le(vector_norm(size, x), 1e-8 * vector_norm(size, y));
    gsl_matrix_free(dense);
    gsl_permutation_free(pivots);
  }
}
END_TEST

// Rows of a graded mesh differ in scale by 1/h^2, and the header promises to need no balancing.
START_TEST(rows_of_any_scale_leave_a_small_residual_in_each_row) {
  for (size_t n = 1; n <= MAX_BLOCK; n++) {
    const size_t cells = 1 + below(400 / n), size = n * cells;
    const Tridiagonal matrix = tridiagonal_new(test_arena(), cells, n);
    double *scales = random_vector(size), *b = random_vector(size), *x = random_vector(size);
    for (size_t row = 0; row < size; row++)
      x[row] = b[row] *= scales[row] = pow(10, 30 * scales[row]);
    for (size_t column = 0; column < size; column++) {
      double values[400] = {0};
      for (size_t row = 0; row < size; row++)
        if (row / n + 1 >= column / n && row / n <= column / n + 1)
          values[row] = scales[row] * uniform(-1, 1);
      tridiagonal_set_column(&matrix, column, values);
    }
    ck_assert(tridiagonal_factor(&matrix));
    tridiagonal_solve(&matrix, x);
    for (size_t row = 0; row < size; row++) {
      for (size_t column = 0; column < size; column++)
        b[row] -= tridiagonal_entry(&matrix, row, column) * x[column];
      ck_assert_double_le(fabs(b[row]), 1e-12 * scales[row] * vector_norm(size, x));
    }
  }
}
END_TEST

START_TEST(an_entry_that_is_not_finite_is_reported_wherever_it_stands) {
  enum { CELLS = 3, BLOCK = 2, SIZE = CELLS * BLOCK };
  for (size_t place = 0; place < (size_t)2 * SIZE * SIZE; place++) {
    const size_t row = place % SIZE, bad_column = place / SIZE % SIZE;
    const Tridiagonal matrix = tridiagonal_new(test_arena(), CELLS, BLOCK);
    for (size_t column = 0; column < SIZE; column++) {
      double *values = random_vector(SIZE);
      if (column == bad_column)
        values[row] = place < (size_t)SIZE * SIZE ? NAN : INFINITY;
      tridiagonal_set_column(&matrix, column, values);
    }
    ck_assert_msg(tridiagonal_factor(&matrix) ==
                      !!isfinite(tridiagonal_entry(&matrix, row, bad_column)),
                  "row %zu, column %zu", row, bad_column);
  }
}
END_TEST

START_TEST(a_singular_matrix_is_reported) {
  const Tridiagonal matrix = tridiagonal_new(test_arena(), 3, 2);
  for (size_t column = 0; column < 5; column++)
    tridiagonal_set_column(&matrix, column, random_vector(6));
  ck_assert(!tridiagonal_factor(&matrix));
}
END_TEST

SUITE(algebra_tridiagonal, it_solves_what_gsl_s_dense_lu_does,
      rows_of_any_scale_leave_a_small_residual_in_each_row,
      an_entry_that_is_not_finite_is_reported_wherever_it_stands, a_singular_matrix_is_reported)
