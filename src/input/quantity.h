// The numbers that can be read off a run, by the names that files and macros use.
#ifndef LDG_INPUT_QUANTITY_H
#define LDG_INPUT_QUANTITY_H

#include "input/entry.h"

// H1 and H2 are the L2 errors of ux and of uxx.
typedef enum { NORM_L2, NORM_LINF, NORM_L1, NORM_H1, NORM_H2, NORMS } Norm;

typedef enum {
  // The errors, and then their orders, as in Norm.
  QUANTITY_L2,
  QUANTITY_LINF,
  QUANTITY_L1,
  QUANTITY_H1,
  QUANTITY_H2,
  QUANTITY_L2_ORDER,
  QUANTITY_LINF_ORDER,
  QUANTITY_L1_ORDER,
  QUANTITY_H1_ORDER,
  QUANTITY_H2_ORDER,
  QUANTITY_STEPS,
  QUANTITY_ALPHA,
  QUANTITY_WORK, // as a solve to an accuracy counts it
  // At a point, as in u(0.5), or at a point and one of the times, as in u(0.5, 1).
  QUANTITY_U,
  QUANTITY_UX,
  QUANTITY_UXX,
  QUANTITY_CONTROL,
  QUANTITIES
} QuantityKind;

extern const char *const quantity_names[QUANTITIES], *const norm_names[NORMS];

typedef struct {
  QuantityKind kind;
  double x;
  const char *name; // l2, u(0.5)
  bool timed;
  double t;
} Quantity;

// A name without the punctuation in which its spellings differ: l2order for l2_order.
const char *quantity_word(Arena *arena, const char *name);

bool quantity_parse(Scope *constants, const Source *source, Quantity *quantity, Error *error);
bool quantity_equal(Quantity a, Quantity b);

static inline bool quantity_is_error(QuantityKind kind) {
  return kind < QUANTITY_L2_ORDER;
}

static inline bool quantity_is_order(QuantityKind kind) {
  return kind >= QUANTITY_L2_ORDER && kind < QUANTITY_STEPS;
}

// The norm of an order or of an error: QUANTITY_L2 for both l2_order and l2.
static inline QuantityKind quantity_norm(QuantityKind kind) {
  return quantity_is_order(kind) ? (QuantityKind)(kind - QUANTITY_L2_ORDER) : kind;
}

#endif
