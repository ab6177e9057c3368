// The cells of an interval.
#ifndef LDG_DG_SPACE_MESH_H
#define LDG_DG_SPACE_MESH_H

#include "base/arena.h"
#include "base/interval.h"

typedef struct {
  size_t cells;
  const double *nodes; // x_0 < x_1 < ... < x_J
} Mesh;

double mesh_width(const Mesh *mesh); // h, the widest cell

// The cell that holds x; at a node, the one to its right, if there is one.
size_t mesh_locate(const Mesh *mesh, double x);

// The point of a cell at xi in [-1, 1].
double mesh_point(const Mesh *mesh, size_t cell, double xi);

static inline Interval mesh_cell(const Mesh *mesh, size_t cell) {
  return (Interval){mesh->nodes[cell], mesh->nodes[cell + 1]};
}

static inline Interval mesh_domain(const Mesh *mesh) {
  return (Interval){mesh->nodes[0], mesh->nodes[mesh->cells]};
}

// These have no nodes if memory ran out.
Mesh mesh_copy(Arena *arena, const Mesh *mesh);
Mesh mesh_thinned(Arena *arena, const Mesh *mesh, size_t cells); // at most so many
Mesh mesh_union(Arena *arena, const Mesh *a, const Mesh *b);

// Do the widths go up and down from cell to cell, as those of no smooth map do?
bool mesh_is_rough(const Mesh *mesh);

#endif
