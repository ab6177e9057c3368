// A scope: the names that formulas can use, and what they stand for.
#ifndef LDG_FORMULA_NAMES_H
#define LDG_FORMULA_NAMES_H

#include "formula/graph.h"
#include "formula/syntax.h"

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

typedef struct {
  Graph *graph;
  Definition *definitions;
  size_t count;
  MeshSizes sizes;
  Call *calls;
  size_t call_count;
} Scope;

// These give NULL for an unknown name. scope_use() also marks the definition as used.
Definition *scope_find(const Scope *scope, const char *name);
const Definition *scope_use(Scope *scope, const char *name);
const Table *scope_find_table(const Scope *scope, const char *name);

// Is this a built-in name, such as x or pi, that cannot be redefined?
bool scope_reserves(const char *name);

#endif
