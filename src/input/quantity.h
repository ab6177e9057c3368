// The numbers that can be read off a run, by the names that files and macros use.
#ifndef LDG_INPUT_QUANTITY_H
#define LDG_INPUT_QUANTITY_H

#include "input/entry.h"

typedef enum {
  QUANTITY_ERROR, // such as l2 or velocity
  QUANTITY_ORDER, // of an error, such as l2_order
  QUANTITY_VALUE, // a number without orders, such as steps or seconds
  QUANTITY_POINT, // the solution at a point, as in u(0.5), or also at a time, as in u(0.5, 1)
} QuantityKind;

typedef struct {
  const char *name;  // An order has the name of its error, and u(0.5) has the name u.
  const char *point; // "(0.5)", as typed; NULL for the other kinds
  double x, t;
  QuantityKind kind;
  bool timed;
} Quantity;

typedef struct {
  Quantity *items;
  size_t count;
  Names functions; // that have point values, beside those of point_names
} Quantities;

// The errors that the solver measures. H1 and H2 are the L2 errors of ux and of uxx.
typedef enum { NORM_L2, NORM_LINF, NORM_L1, NORM_H1, NORM_H2, NORMS } Norm;
extern const char *const norm_names[NORMS], *const norm_headings[NORMS]; // l2, and L2

// NORMS for any other name.
Norm norm_named(const char *name);

// What a point value can be of.
typedef enum { POINT_U, POINT_UX, POINT_UXX, POINT_CONTROL, POINT_FIELDS } PointField;
extern const char *const point_names[POINT_FIELDS];

static inline Quantity quantity_error(const char *name) {
  return (Quantity){.kind = QUANTITY_ERROR, .name = name};
}

static inline Quantity quantity_order(const char *name) {
  return (Quantity){.kind = QUANTITY_ORDER, .name = name};
}

static inline Quantity quantity_value(const char *name) {
  return (Quantity){.kind = QUANTITY_VALUE, .name = name};
}

bool quantity_equal(Quantity a, Quantity b);

// Is it the value cells, h, dofs or dt, which another program's file may give beside its results?
bool quantity_describes_the_mesh(Quantity quantity);

// As a user writes it: l2, l2_order, l2_order(rho), u(0.5).
const char *quantity_text(Arena *arena, Quantity quantity);

// What all spellings of a name share: l2order for "L^2 order", and l2rhoorder for l2_order(rho).
const char *quantity_word(Arena *arena, const char *text);

// Adds an error or a value, unless the list has one of that name.
void quantities_add(Arena *arena, Quantities *list, Quantity quantity);

// Adds all of another list.
void quantities_merge(Arena *arena, Quantities *list, const Quantities *more);

// NULL if the list has no error or value of that name.
const Quantity *quantities_find(const Quantities *list, const char *name);

// The five norms, steps, alpha and work.
Quantities quantities_of_solver(Arena *arena);

// "l2, l2_order, seconds"
const char *quantities_listed(Arena *arena, const Quantities *list);

// Reads the name of one of the `known` errors and values, of an error's order, or of a point value.
bool quantity_parse(Scope *constants, const Quantities *known, const Source *source,
                    Quantity *quantity, Error *error);

#endif
