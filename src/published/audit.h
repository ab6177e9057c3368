// Checks printed orders against their printed errors, and finds out why some do not follow.
#ifndef LDG_PUBLISHED_AUDIT_H
#define LDG_PUBLISHED_AUDIT_H

#include "published/published.h"

typedef enum { AUDIT_NONE, AUDIT_FOLLOWS, AUDIT_DOES_NOT_FOLLOW, AUDITS } Audit;

// A printed order, and the two printed errors that it should follow from.
typedef struct {
  const Published *order, *coarse, *fine;
  double refinement;  // the logarithm of the coarse step over the fine one
  double uncertainty; // of that, where a printed width may have been rounded
} PrintedOrder;

typedef struct {
  PrintedOrder *items;
  size_t count;
} PrintedOrders;

// Allows for the rounding of all three numbers.
Audit audit_order(const PrintedOrder *order);

// The order that the two errors give.
double audit_expected(const PrintedOrder *order);

// Another way to compute the orders, by which they do follow.
typedef struct {
  const char *words; // such as "all 6 orders would follow if ..."; NULL if none was found
  size_t dimension;  // if the way is to take the counts in another dimension; otherwise 0
  bool are_ratios;   // The numbers are no orders, but ratios of the errors.
} Convention;

// Looks for a way that fits nearly all the orders, or else those in the same column as `failed`, or
// else that order alone.
Convention audit_explain(Arena *arena, const PrintedOrders *orders, const PrintedOrder *failed);

#endif
