// Lays the nodes of a mesh from left to right, with more between them where the features ask for
// it.
#ifndef LDG_SOLVE_ADAPT_NODES_H
#define LDG_SOLVE_ADAPT_NODES_H

#include "solve/adapt/refinement.h"

// Start one with its arena and its refinement.
typedef struct {
  Arena *arena;
  const Refinement *refinement;
  double *x;
  size_t count;
} MeshNodes;

// A node that would not advance is left out.
void nodes_add(MeshNodes *nodes, double x);
bool nodes_finish(const MeshNodes *nodes, Mesh *mesh);

bool nodes_allow_cell(const Refinement *refinement, Interval cell);
bool nodes_is_on_fixed_break(const Refinement *refinement, double x);
bool nodes_is_on_break(const Refinement *refinement, double x);

// Below this width, rounding moves a cell's quadrature points noticeably.
double nodes_least_width(const Refinement *refinement, Interval cell);

// Sets the refinement's features and its first mesh: `base`, with a node on each break.
bool nodes_start(Arena *arena, Refinement *refinement, const Mesh *base);

// The mesh with a node on each of these sorted breaks. It has no nodes if memory ran out.
Mesh nodes_with_breaks(Arena *arena, const Refinement *refinement, const Mesh *mesh,
                       const Intervals *breaks);

#endif
