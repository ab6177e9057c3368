#include "published/audit.h"

#include "base/interval.h"

#include <math.h>

// A table may have a misprint besides, so a convention need not fit every order.
static const double least_share = 0.75;

typedef enum { CUT_NOTHING, CUT_ORDERS, CUT_ALL, CUTS } Truncation;

typedef enum {
  BY_STEPS, // as the audit has it
  BY_COUNTS,
  BY_UNKNOWNS,
  BY_TIME_STEPS,
  BY_HALVING,
  BY_INNER_NODES,
  BY_ALL_NODES,
  BY_SLOPE,
  BY_RATIO,
} Measure;

typedef struct {
  Measure measure;
  size_t dimension;
  const char *words;
} Way;

static const Way ways[] = {
    {BY_STEPS, 0, ""},
    {BY_COUNTS, 1,
     "the counts were those along one side; then write 'dimension: 1' in experiment.yaml"},
    {BY_COUNTS, 2,
     "the counts were those of plane meshes; then write 'dimension: 2' in experiment.yaml"},
    {BY_COUNTS, 3,
     "the counts were those of solid meshes; then write 'dimension: 3' in experiment.yaml"},
    {BY_TIME_STEPS, 0,
     "they were orders in the time step; then give the mesh's column the meaning 'note'"},
    {BY_UNKNOWNS, 1, "they were orders in the number of unknowns"},
    {BY_UNKNOWNS, 2,
     "h were the number of unknowns to the power -1/2; then give the cells' column the meaning "
     "'note', and write 'dimension: 2'"},
    {BY_UNKNOWNS, 3,
     "h were the number of unknowns to the power -1/3; then give the cells' column the meaning "
     "'note', and write 'dimension: 3'"},
    {BY_HALVING, 0, "each mesh had half the width of the one before"},
    {BY_ALL_NODES, 0, "the counts were those of nodes; then give their column the meaning 'nodes'"},
    {BY_INNER_NODES, 0, "the counts were those of inner nodes, so that h = 1/(N + 1)"},
    {BY_SLOPE, 0, "they had the opposite sign, as slopes against the count do"},
    {BY_RATIO, 0,
     "they were ratios of successive errors; then give their column the meaning 'note'"}};

// The numbers that would be printed with these digits.
static Interval behind(Printed printed, bool is_truncated) {
  if (!is_truncated)
    return (Interval){printed.value - printed.unit / 2, printed.value + printed.unit / 2};
  return printed.value < 0 ? (Interval){printed.value - printed.unit, printed.value}
                           : (Interval){printed.value, printed.value + printed.unit};
}

// It is not finite, or 0, where the table lacks what the way needs.
static double refinement_by(const Way *way, const PrintedOrder *order) {
  const double coarse = (double)order->coarse->count, fine = (double)order->fine->count;
  const bool has_counts = coarse > 0 && !order->fine->h_text && !order->fine->per_side;
  switch (way->measure) {
  case BY_COUNTS: return has_counts ? log(fine / coarse) / (double)way->dimension : NAN;
  case BY_UNKNOWNS:
    return log((double)order->fine->unknowns / (double)order->coarse->unknowns) /
           (double)way->dimension;
  case BY_TIME_STEPS: return log(order->coarse->dt / order->fine->dt);
  case BY_HALVING: return log(2);
  case BY_INNER_NODES: return has_counts ? log((fine + 1) / (coarse + 1)) : NAN;
  case BY_ALL_NODES: return has_counts ? log((fine - 1) / (coarse - 1)) : NAN;
  case BY_SLOPE: return -order->refinement;
  default: return order->refinement;
  }
}

static Audit audit_by(const Way *way, Truncation truncation, const PrintedOrder *order) {
  const Interval coarse = behind(order->coarse->printed, truncation == CUT_ALL),
                 fine = behind(order->fine->printed, truncation == CUT_ALL),
                 printed = behind(order->order->printed, truncation != CUT_NOTHING);
  const double refinement = refinement_by(way, order);
  const double uncertainty = way->measure == BY_STEPS ? order->uncertainty : 0;
  if (way->measure != BY_STEPS && (!isfinite(refinement) || refinement == 0))
    return AUDIT_NONE;
  Interval possible = {INFINITY, -INFINITY};
  for (int corner = 0; corner < 4; corner++) {
    const double ratio = corner % 2 ? coarse.hi / fine.lo : coarse.lo / fine.hi;
    const double value =
        way->measure == BY_RATIO
            ? ratio
            : log(ratio) / (refinement + (corner < 2 ? uncertainty : -uncertainty));
    if (isnan(value))
      return AUDIT_NONE;
    possible = (Interval){fmin(possible.lo, value), fmax(possible.hi, value)};
  }
  return possible.lo <= printed.hi && printed.lo <= possible.hi ? AUDIT_FOLLOWS
                                                                : AUDIT_DOES_NOT_FOLLOW;
}

Audit audit_order(const PrintedOrder *order) {
  return audit_by(ways, CUT_NOTHING, order);
}

double audit_expected(const PrintedOrder *order) {
  return log(order->coarse->printed.value / order->fine->printed.value) / order->refinement;
}

static const char *words_for(Arena *arena, const Way *way, Truncation truncation, size_t fitted,
                             size_t count) {
  static const char *const cuts[CUTS] = {
      "", "the authors truncated the orders instead of rounding them",
      "the authors truncated their numbers instead of rounding them"};
  const char *subject = count == 1 ? "it"
                        : fitted == count
                            ? string_format(arena, "all %zu orders", count)
                            : string_format(arena, "%zu of the %zu orders", fitted, count);
  return string_format(arena, "%s would follow if %s%s%s", subject, cuts[truncation],
                       truncation && *way->words ? ", and if " : "", way->words);
}

// The way that fits the most orders, the failed one among them. Of equals, the simplest is taken.
static Convention best_way(Arena *arena, const PrintedOrders *orders, const PrintedOrder *failed,
                           size_t way_count) {
  Convention best = {0};
  size_t most = 0;
  FOR_EACH(order, orders->items, orders->count)
    most += audit_order(order) == AUDIT_FOLLOWS;
  for (Truncation truncation = 0; truncation < CUTS; truncation++)
    for (const Way *way = ways; way < ways + way_count; way++) {
      if (audit_by(way, truncation, failed) != AUDIT_FOLLOWS)
        continue;
      size_t fitted = 0;
      FOR_EACH(order, orders->items, orders->count)
        fitted += audit_by(way, truncation, order) == AUDIT_FOLLOWS;
      if (fitted <= most || (double)fitted < least_share * (double)orders->count)
        continue;
      most = fitted;
      best = (Convention){words_for(arena, way, truncation, fitted, orders->count),
                          way->measure == BY_COUNTS ? way->dimension : 0, way->measure == BY_RATIO};
    }
  return best;
}

Convention audit_explain(Arena *arena, const PrintedOrders *orders, const PrintedOrder *failed) {
  SCRATCH scratch = {0};
  Convention found = best_way(arena, orders, failed, COUNT(ways));
  PrintedOrders column = {0};
  FOR_EACH(order, orders->items, found.words ? 0 : orders->count)
    if (published_same_series(order->order, failed->order) &&
        quantity_equal(order->order->quantity, failed->order->quantity))
      (void)PUSH(&scratch, column.items, column.count, *order);
  if (column.count > 1 && (found = best_way(arena, &column, failed, COUNT(ways))).words)
    found.words = string_format(arena, "in its column, %s", found.words);
  // One order among others would fit some way by chance, so only truncation is tried on it.
  return found.words
             ? found
             : best_way(arena, &(PrintedOrders){&(PrintedOrder[]){*failed}[0], 1}, failed, 1);
}
