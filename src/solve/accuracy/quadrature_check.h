// The scheme sees its formulas only at the Gauss points. A narrow band in u can lie between them on
// two meshes alike, and an integrand can be rough where u is smooth. No indicator shows either.
//   1. Find what the quadrature misses along the solution (dg/diagnosis/quadrature_error.h).
//   2. One step of Newton's method turns that into an error of the unknowns and the parameters.
//   3. If that error is too large, the places at which the cells had to be cut become nodes.
#ifndef LDG_SOLVE_ACCURACY_QUADRATURE_CHECK_H
#define LDG_SOLVE_ACCURACY_QUADRATURE_CHECK_H

#include "solve/adapt/level.h"

typedef struct {
  Arena *arena;
  double allowed;  // as a share of the solution
  Interval within; // Only the error here counts.
  // The results. A further check replaces the error, and adds to the rest.
  Peak error;
  bool insists; // The nodes are needed even if the error is small.
  double *nodes;
  size_t node_count;
} QuadratureCheck;

bool quadrature_check(Refinement *refinement, Level *level, QuadratureCheck *check);

// The level's mesh with the check's nodes, which no later mesh will lose. It has no cells if none
// of those nodes is new.
bool quadrature_pin_nodes(Refinement *refinement, const Level *level, QuadratureCheck *check,
                          Mesh *mesh);

#endif
