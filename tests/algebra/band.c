#include "../support.h"

#include "algebra/band.h"
#include "algebra/vector.h"

#include <gsl/gsl_linalg.h>

// Random entries need pivoting at almost every step.
static void assert_agrees_with_gsl(size_t blocks, size_t block, size_t reach) {
  const Band band = band_new(test_arena(), blocks, block, reach);
  const size_t n = band.size;
  gsl_matrix dense = gsl_matrix_view_array(NEW(test_arena(), double, n *n), n, n).matrix;
  for (size_t column = 0; column < n; column++) {
    const double *values = random_vector(n);
    band_set_column(&band, column, values);
    for (size_t row = band_rows(&band, column).first; row < band_rows(&band, column).end; row++)
      gsl_matrix_set(&dense, row, column, values[row]);
  }
  double *ours = random_vector(n), *theirs = random_vector(n);
  vector_copy(n, ours, theirs);
  ck_assert(band_factor(&band));
  band_solve(&band, ours);
  gsl_vector x = gsl_vector_view_array(theirs, n).vector;
  gsl_permutation permutation = {n, NEW(test_arena(), size_t, n)};
  int sign = 0;
  ck_assert_int_eq(gsl_linalg_LU_decomp(&dense, &permutation, &sign), GSL_SUCCESS);
  ck_assert_int_eq(gsl_linalg_LU_svx(&dense, &permutation, &x), GSL_SUCCESS);
  vector_combine(n, 1, ours, -1, theirs, ours);
  ck_assert_double_le(vector_norm(n, ours), 1e-9 * vector_norm(n, theirs));
}

START_TEST(the_banded_solution_is_that_of_gsl) {
  for (int trial = 0; trial < 60; trial++)
    assert_agrees_with_gsl(1 + below(12), 1 + below(7), below(3));
  assert_agrees_with_gsl(7, MAX_MODES, 2);
  assert_agrees_with_gsl(7, MAX_MODES, 4); // the width of a ring
}
END_TEST

START_TEST(a_singular_or_undefined_matrix_is_refused) {
  const double second_columns[][2] = {{2, 4}, {NAN, 1}, {1, INFINITY}};
  for (size_t i = 0; i < COUNT(second_columns); i++) {
    const Band band = band_new(test_arena(), 2, 1, 2);
    band_set_column(&band, 0, (const double[]){1, 2});
    band_set_column(&band, 1, second_columns[i]);
    ck_assert(!band_factor(&band));
  }
}
END_TEST

// The matrix is sparse within its band, so that zeros have to carry the entry to a pivot.
START_TEST(an_entry_that_is_not_finite_is_refused_wherever_it_stands) {
  enum { SIZE = 6 };
  for (size_t place = 0; place < (size_t)2 * SIZE * SIZE; place++) {
    const size_t row = place % SIZE, bad_column = place / SIZE % SIZE;
    const Band band = band_new(test_arena(), SIZE / 2, 2, 1);
    for (size_t column = 0; column < SIZE; column++) {
      double values[SIZE] = {0};
      values[column] = 1;
      if (column == bad_column)
        values[row] = place < (size_t)SIZE * SIZE ? NAN : INFINITY;
      band_set_column(&band, column, values);
    }
    const Rows rows = band_rows(&band, bad_column);
    ck_assert_msg(band_factor(&band) == (row < rows.first || row >= rows.end),
                  "row %zu, column %zu", row, bad_column);
  }
}
END_TEST

SUITE(algebra_band, an_entry_that_is_not_finite_is_refused_wherever_it_stands,
      the_banded_solution_is_that_of_gsl, a_singular_or_undefined_matrix_is_refused)
