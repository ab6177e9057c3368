// A scope: the names that formulas can use, and what they stand for.
#ifndef LDG_FORMULA_NAMES_H
#define LDG_FORMULA_NAMES_H

#include "formula/graph.h"
#include "formula/syntax.h"
#include "formula/unknowns.h"

// The optimal control of an inf or sup.
typedef struct {
  const char *name;
  Node node;
} Control;

typedef struct {
  const Syntax *syntax; // NULL for a formula that is absent
  Node node;
  Control control; // of its first outermost inf or sup; the name is NULL if it has none
} Formula;

typedef struct {
  const char *name;
  Formula formula;
  bool used;
} Definition;

// The widest cell h and the number of cells J, for formulas that do not define those names.
// A value of 0 makes the name unavailable.
typedef struct {
  double h, J;
  bool used;
} MeshSizes;

// A call whose argument has to be checked once the domain is known.
typedef struct {
  Node argument, value;
  const Table *table; // NULL for dx
  Place place;
} Call;

// A number that a condition takes from the solution.
typedef struct {
  Node integrand; // For a point value, it is the variable itself.
  double x;       // NaN for an integral over the domain
  Place place;
} FunctionalCall;

typedef struct {
  Graph *graph;
  Unknowns unknowns;
  Definition *definitions;
  size_t count;
  MeshSizes sizes;
  Call *calls;
  size_t call_count;
  FunctionalCall functionals[MAX_FUNCTIONALS]; // in the order of their slots
  size_t functional_count;
  bool takes_only_numbers; // No definition can reach it, so a message must not suggest one.
} Scope;

// These give NULL for an unknown name. scope_use() also marks the definition as used.
Definition *scope_find(const Scope *scope, const char *name);
const Definition *scope_use(Scope *scope, const char *name);
const Table *scope_find_table(const Scope *scope, const char *name);

// Is this a name such as x, pi or that of an unknown, which cannot be redefined?
bool scope_reserves(const Scope *scope, const char *name);

// The variable for a functional. Equal ones share it.
bool scope_functional(Scope *scope, FunctionalCall call, Node *node, Error *error);

#endif
