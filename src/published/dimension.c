#include "published/dimension.h"

#include <math.h>

// Halving h multiplies the cells of a plane by 4 and those of a solid by 8. Nodes and unstructured
// meshes come only close to that. A factor of 3 or 10 is usual in one dimension.
static const double least_growth = 3.2, most_growth = 9.5;

// Unknowns that grow at least like this power of the cells show that the cells lie along one side.
static const double per_side_power = 1.4;

// Returns 0 unless the count is a whole number to the power of the dimension.
static double whole_root(double count, size_t dimension) {
  const double root = round(pow(count, 1 / (double)dimension));
  return pow(root, (double)dimension) == count ? root : 0;
}

// With n cells along a side, elements of degree k have (kn + 1)^d unknowns.
size_t dimension_of_meshes(const Published *coarse, const Published *fine) {
  for (size_t d = 2; d <= 3; d++) {
    const double a = whole_root((double)coarse->unknowns, d) - 1,
                 b = whole_root((double)fine->unknowns, d) - 1;
    if (a > 0 && b > a &&
        pow(a, (double)d) * (double)fine->count == pow(b, (double)d) * (double)coarse->count)
      return d;
  }
  return 0;
}

// Are these the squares, triangles, cubes or tetrahedra of a uniform grid, as 900 and 1600 are?
static bool fill_grids(double coarse, double fine) {
  static const struct {
    size_t dimension;
    double cells_per_box;
  } grids[] = {{2, 1}, {2, 2}, {3, 1}, {3, 6}};
  for (size_t i = 0; i < COUNT(grids); i++)
    if (whole_root(coarse / grids[i].cells_per_box, grids[i].dimension) > 1 &&
        whole_root(fine / grids[i].cells_per_box, grids[i].dimension) > 1)
      return true;
  return false;
}

bool dimension_counts_a_side(const Published *coarse, const Published *fine) {
  return coarse->unknowns && (double)fine->unknowns / (double)coarse->unknowns >=
                                 pow((double)fine->count / (double)coarse->count, per_side_power);
}

bool dimension_is_doubtful(const Published *coarse, const Published *fine) {
  const double growth = (double)fine->count / (double)coarse->count;
  if (coarse->unknowns && fine->unknowns > coarse->unknowns) {
    if (dimension_counts_a_side(coarse, fine))
      return false;
    // In one dimension each cell has the same whole number of unknowns, give or take the ends.
    const double per_cell =
        (double)(fine->unknowns - coarse->unknowns) / (double)(fine->count - coarse->count);
    const double at_ends = (double)fine->unknowns - per_cell * (double)fine->count;
    if (per_cell != floor(per_cell) || at_ends < -per_cell)
      return true;
    if (at_ends != 0) // Discontinuous elements have none there in any dimension.
      return false;
  }
  return (growth >= least_growth && growth <= most_growth) ||
         fill_grids((double)coarse->count, (double)fine->count);
}
