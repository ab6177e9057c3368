#include "study/data/data_steps.h"

#include "published/audit.h"
#include "published/dimension.h"
#include "study/data/data_counts.h"

#include <math.h>
#include <stdlib.h>

// A file's own orders are reported if most are off by more than this share. Less than that comes
// from a rounded h, or from another measure of the same meshes.
static const double gross_mismatch = 0.15;

// A row is named by its swept values if it stays on one mesh, and otherwise by its counts or
// widths.
static void name_meshes(Arena *arena, DataRow *row) {
  const Published *first = row->meshes->first, *last = row->meshes[row->count - 1].first;
  const bool one_mesh = first->count == last->count && first->h == last->h && first->value &&
                        (row->count > 1 || (!first->count && !first->h_text));
  FOR_EACH(mesh, row->meshes, row->count) {
    const Published *number = mesh->first;
    if (one_mesh && number->value)
      mesh->name = number->value;
    else if (number->count || number->h_text)
      mesh->name = number->count ? string_format(arena, "%zu", number->count) : number->h_text;
  }
}

// A printed h may be rounded, so if the counts of cells agree with the printed widths, the steps
// are computed from the counts.
static void find_steps(DataRow *row) {
  const bool by_count = counts_give_widths(row);
  FOR_EACH(mesh, row->meshes, row->count) {
    const Published *number = mesh->first;
    if (mesh->name == number->value)
      mesh->step =
          number->swept == SWEEPS_HALVINGS ? exp2(-strtod(number->value, NULL)) : number->dt;
    else if (number->count || number->h_text)
      mesh->step = by_count || !number->h_text ? counts_width(row, number) : number->h;
  }
}

// Sorts the meshes from coarse to fine.
static void sort_meshes(DataRow *row) {
  for (size_t i = 1; i < row->count; i++)
    for (size_t n = i; n > 0 && row->meshes[n].step > row->meshes[n - 1].step; n--) {
      const External finer = row->meshes[n - 1];
      row->meshes[n - 1] = row->meshes[n];
      row->meshes[n] = finer;
    }
}

static PrintedOrders own_orders(Arena *arena, const DataRow *row) {
  PrintedOrders orders = {0};
  for (const External *mesh = row->meshes + 1; mesh < row->meshes + row->count; mesh++)
    FOR_EACH(number, mesh->numbers, mesh->count) {
      const Quantity error = quantity_error((*number)->quantity.name);
      const PrintedOrder order = {*number, external_find(mesh - 1, error),
                                  external_find(mesh, error), log(mesh[-1].step / mesh->step), 0};
      if ((*number)->quantity.kind == QUANTITY_ORDER && order.coarse && order.fine &&
          isfinite(audit_expected(&order)))
        (void)PUSH(arena, orders.items, orders.count, order);
    }
  return orders;
}

// One of the file's own orders, if most of those of the same error are far from ours. Otherwise
// NULL.
static const PrintedOrder *find_mismatch(const DataRow *row, const PrintedOrders *orders) {
  FOR_EACH(quantity, row->quantities.items, row->quantities.count) {
    const PrintedOrder *mismatch = NULL;
    long excess = 0;
    FOR_EACH(order, orders->items, orders->count) {
      if (!string_is(order->order->quantity.name, quantity->name))
        continue;
      const double ours = audit_expected(order);
      const bool is_off =
          audit_order(order) == AUDIT_DOES_NOT_FOLLOW &&
          fabs(order->order->printed.value - ours) > gross_mismatch * fmax(fabs(ours), 1);
      mismatch = is_off ? order : mismatch;
      excess += is_off ? 1 : -1;
    }
    if (excess > 0)
      return mismatch;
  }
  return NULL;
}

// The file's own orders show whether its columns were understood. Returns the dimension that they
// were computed in, if that explains them and the row has none yet. Otherwise it returns 0.
static size_t compare_own_orders(Pool *pool, const DataRow *row) {
  const PrintedOrders orders = own_orders(pool->arena, row);
  const PrintedOrder *mismatch = find_mismatch(row, &orders);
  const Convention convention =
      mismatch ? audit_explain(pool->arena, &orders, mismatch) : (Convention){0};
  if (convention.dimension && !row->dimension)
    return convention.dimension;
  if (mismatch && !convention.are_ratios)
    pool_warn(pool, mismatch->order->place,
              string_format(pool->arena,
                            "the file's own order of %s is %s, but its errors and meshes give "
                            "%.2f, which is used; %s",
                            mismatch->order->quantity.name, mismatch->order->printed.digits,
                            audit_expected(mismatch),
                            convention.words ? convention.words
                                             : "'ldg check' shows how the columns were read"));
  return 0;
}

static void adopt_dimension(Pool *pool, DataRow *row, size_t dimension, const char *evidence) {
  row->dimension = dimension;
  find_steps(row);
  pool_warn(
      pool, (Place){0},
      string_format(pool->arena,
                    "%s: %s are those of meshes in %zu dimensions, so the orders assume that; to "
                    "confirm it, write 'dimension: %zu' in experiment.yaml",
                    row->file, evidence, dimension, dimension));
}

// Without h or a dimension, the last two meshes or the file's own orders may show the dimension.
static void infer_dimension(Pool *pool, DataRow *row) {
  const Published *a = row->meshes[row->count - 2].first, *b = row->meshes[row->count - 1].first;
  const Published *coarse = a->count < b->count ? a : b, *fine = a->count < b->count ? b : a;
  const bool is_open = !row->dimension && coarse->count && coarse->count != fine->count &&
                       !fine->h_text && !fine->per_side;
  if (is_open && dimension_of_meshes(coarse, fine))
    adopt_dimension(pool, row, dimension_of_meshes(coarse, fine), "the cells and unknowns");
  const size_t of_orders = pool->audit_only ? 0 : compare_own_orders(pool, row);
  if (of_orders)
    adopt_dimension(pool, row, of_orders, "the file's own orders");
  else if (is_open && !row->dimension && !pool->audit_only && dimension_is_doubtful(coarse, fine))
    pool_warn(pool, (Place){0},
              string_format(pool->arena,
                            "%s: the counts may be those of whole meshes in 2 or 3 dimensions, "
                            "but the orders assume that they count along one side; give "
                            "'dimension' in experiment.yaml (1 if that is right), or a column h",
                            row->file));
}

void data_find_steps(Pool *pool, DataRow *row) {
  name_meshes(pool->arena, row);
  find_steps(row);
  if (!pool->audit_only)
    sort_meshes(row);
  if (row->count > 1)
    infer_dimension(pool, row);
  const char *doubt = pool->audit_only ? NULL : counts_doubt(pool->arena, row);
  if (doubt)
    pool_warn(pool, (Place){0}, string_format(pool->arena, "%s: %s", row->file, doubt));
}
