// A function of V^h on its own, without a scheme: its values at points, and its distance from
// others.
#ifndef LDG_DG_SPACE_PIECEWISE_H
#define LDG_DG_SPACE_PIECEWISE_H

#include "dg/space/point_function.h"
#include "dg/space/space.h"

typedef struct {
  Mesh mesh;
  size_t modes;
  const double *coefficients; // [cells * modes]
} Piecewise;

// The unknowns of a system lie one after another, and `first` is the first of them.
static inline Piecewise piecewise_unknown(const Piecewise *first, size_t unknown) {
  return (Piecewise){first->mesh, first->modes,
                     first->coefficients + unknown * first->mesh.cells * first->modes};
}

double piecewise_in_cell(const Piecewise *v, size_t cell, double xi);

// At a node, the mean of both sides.
double piecewise_at(const Piecewise *v, double x);

// Each cell's own derivative, which takes no notice of the jumps.
bool piecewise_slope(Arena *arena, const Piecewise *v, Piecewise *slope, Error *error);

// Lets v serve as a function of x. NULL if memory ran out.
const PointFunction *piecewise_as_function(Arena *arena, Piecewise v);

// The L2 projection of f(x, t) onto the space. Fails where f is not finite.
bool piecewise_project(const Space *space, const PointFunction *f, double t, double v[],
                       Error *error);

// L2 by Gauss's rule. The maximum and L1 are over equally spaced points, with both ends of each
// cell.
enum { L2_POINTS = 12, LINF_POINTS = 101 };

typedef struct {
  double l1, l2, linf;
} Norms;

// The norms of v - f(., t), or only L2, which needs no values at the nodes. Fails where f is not
// finite.
bool piecewise_distance(const Piecewise *v, const PointFunction *f, double t, bool only_l2,
                        Norms *norms, Error *error);

#endif
