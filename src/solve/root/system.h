// Equations G(u) = 0 for functions of V^h, and for some numbers.
#ifndef LDG_SOLVE_ROOT_SYSTEM_H
#define LDG_SOLVE_ROOT_SYSTEM_H

#include "algebra/tridiagonal.h"
#include "base/slots.h"
#include "dg/space/space.h"

enum { STENCIL_REACH = 2 }; // of the scheme, in cells to either side

// It is the first member of a struct that has the rest. Its u has each function in turn, and then
// the parameters.
typedef struct System System;
struct System {
  const Space *space;
  size_t block, size; // the coefficients of one function in a cell, and the length of u
  size_t reach;       // G in one cell depends on u in this many cells to either side
  void (*residual)(System *self, const double u[], double G[]);
  void (*linearise)(System *self, const double u[]);
  void (*tangent)(System *self, const double v[], double Jv[]); // where last linearised
  // Likewise, in the order of interleaved.h. It is false or NULL to use the tangent.
  bool (*assemble)(System *self, const Tridiagonal *matrix);
  bool periodic; // The first and the last cell are neighbours.
  size_t parameters;
  // The last rows of G are sums over the cells. This has their terms for the latest tangent, as
  // [parameters][cells].
  const double *shares;
};

static inline size_t system_functions(const System *system) {
  return (system->size - system->parameters) / (system->space->mesh.cells * system->block);
}

static inline bool system_is_one_function(const System *system) {
  return system->size == system->space->mesh.cells * system->block;
}

#endif
