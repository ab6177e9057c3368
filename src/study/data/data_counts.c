#include "study/data/data_counts.h"

#include "published/dimension.h"

#include <math.h>

static const double rounding = 1e-9;

// How unevenly the unknowns along a side may grow, as they do on unstructured meshes.
static const double unevenness = 0.1;

double counts_width(const DataRow *row, const Published *number) {
  return pow((double)number->count,
             -1 / (double)(row->dimension && !number->per_side ? row->dimension : 1));
}

// A width such as 0.1 is so coarse that it agrees with almost any count. So one factor must fit all
// meshes, and widths that are exactly 1/count outweigh a dimension.
bool counts_give_widths(const DataRow *row) {
  const Published *first = row->meshes->first;
  double least = 0, most = INFINITY;
  bool along_side = row->dimension > 1 && row->count > 1 && first->h_text;
  FOR_EACH(mesh, row->meshes, row->count) {
    const Published *number = mesh->first;
    if (!number->count)
      return false;
    along_side &= fabs(number->h * (double)number->count - first->h * (double)first->count) <=
                  rounding * first->h;
    if (!number->h_text)
      continue;
    const double width = counts_width(row, number);
    if (fabs(number->h * counts_width(row, first) / width - first->h) >
        first->h_unit + number->h_unit * first->h / number->h)
      return false;
    least = fmax(least, (number->h - number->h_unit) / width);
    most = fmin(most, (number->h + number->h_unit) / width);
  }
  return least <= most * (1 + rounding) && !along_side;
}

static double side_gain(const External *mesh, size_t dimension) {
  return pow((double)mesh->first->unknowns, 1 / (double)dimension) -
         pow((double)mesh[-1].first->unknowns, 1 / (double)dimension);
}

// If the cells grow in equal steps, so do the unknowns along a side.
static bool unknowns_grow_evenly(const DataRow *row) {
  for (size_t d = 1; d <= 3; d++) {
    const double first = side_gain(&row->meshes[1], d);
    if (fabs(side_gain(&row->meshes[row->count - 1], d) - first) <= unevenness * first)
      return true;
  }
  return false;
}

// Levels go up by one, or by two if every other is left out. The levels 1, 2 are harmless, since
// they double as the cells would.
static bool counts_are_levels(const DataRow *row) {
  const Published *first = row->meshes->first;
  const size_t step = row->meshes[1].first->count - first->count;
  for (size_t i = 1; i < row->count; i++)
    if (row->meshes[i].first->count != first->count + i * step)
      return false;
  if (row->count == 2)
    return step == 1 && first->count > 1;
  return first->unknowns ? step <= 2 && !unknowns_grow_evenly(row) : step == 1;
}

// Refining a plane or a solid uniformly multiplies its cells by 4 or 8, and only a side's by 2.
static bool counts_double(const DataRow *row) {
  for (size_t i = 1; i < row->count; i++)
    if (row->meshes[i].first->count != 2 * row->meshes[i - 1].first->count)
      return false;
  return true;
}

const char *counts_doubt(Arena *arena, const DataRow *row) {
  if (row->count < 2)
    return NULL;
  const Published *first = row->meshes->first, *coarse = row->meshes[row->count - 2].first,
                  *fine = row->meshes[row->count - 1].first;
  bool mixed = false;
  FOR_EACH(mesh, row->meshes, row->count) {
    if (!mesh->first->count || mesh->first->h_text)
      return NULL;
    mixed |= mesh->first->per_side != first->per_side;
  }
  if (mixed && !row->dimension)
    return "some counts are read as the cells along a side, as 8^2 is, and others as they stand, "
           "as 10^2 is; write them all as in 8×8, or give 'dimension' in experiment.yaml";
  if (mixed || first->per_side || first->counted == COUNTS_UNKNOWNS || coarse->count >= fine->count)
    return NULL;
  const char *counts =
      string_format(arena, "%zu, %zu, ...", first->count, row->meshes[1].first->count);
  if (counts_are_levels(row))
    return string_format(arena,
                         "%s seem only to number the meshes, but the orders take them for "
                         "numbers of cells; %s",
                         counts,
                         first->unknowns ? "head that column 'level', so that the unknowns are used"
                                         : "give the meshes in a column h, or give this column the "
                                           "meaning 'halvings' under 'columns'");
  if (row->dimension < 2)
    return NULL;
  if (fine->unknowns ? dimension_counts_a_side(coarse, fine) : counts_double(row))
    return string_format(
        arena,
        "%s seem to count the cells along one side%s, but with 'dimension: %zu' "
        "the orders take them for all cells; write 'dimension: 1', or give a column h",
        counts, fine->unknowns ? ", since the unknowns grow faster" : "", row->dimension);
  return NULL;
}
