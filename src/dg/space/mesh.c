#include "dg/space/mesh.h"

#include <gsl/gsl_interp.h>
#include <math.h>
#include <string.h>

double mesh_width(const Mesh *mesh) {
  double h = 0;
  for (size_t j = 0; j < mesh->cells; j++)
    h = fmax(h, mesh->nodes[j + 1] - mesh->nodes[j]);
  return h;
}

size_t mesh_locate(const Mesh *mesh, double x) {
  return gsl_interp_bsearch(mesh->nodes, x, 0, mesh->cells);
}

double mesh_point(const Mesh *mesh, size_t cell, double xi) {
  return 0.5 * ((1 - xi) * mesh->nodes[cell] + (1 + xi) * mesh->nodes[cell + 1]);
}

Mesh mesh_thinned(Arena *arena, const Mesh *mesh, size_t cells) {
  cells = cells < mesh->cells ? cells : mesh->cells;
  double *nodes = NEW(arena, double, cells + 1);
  for (size_t j = 0; nodes && j <= cells; j++)
    nodes[j] = mesh->nodes[cells == mesh->cells ? j : j * mesh->cells / cells];
  return (Mesh){cells, nodes};
}

Mesh mesh_copy(Arena *arena, const Mesh *mesh) {
  return mesh_thinned(arena, mesh, mesh->cells);
}

Mesh mesh_union(Arena *arena, const Mesh *a, const Mesh *b) {
  double *nodes = NEW(arena, double, a->cells + b->cells + 2);
  size_t count = 0;
  for (size_t i = 0, j = 0; nodes && i <= a->cells && j <= b->cells; count++) {
    nodes[count] = fmin(a->nodes[i], b->nodes[j]);
    i += a->nodes[i] == nodes[count];
    j += b->nodes[j] == nodes[count];
  }
  return (Mesh){count ? count - 1 : 0, nodes};
}

bool mesh_is_rough(const Mesh *mesh) {
  size_t turns = 0;
  double trend = 0;
  for (size_t j = 1; j < mesh->cells; j++) {
    const double change =
        log(interval_width(mesh_cell(mesh, j)) / interval_width(mesh_cell(mesh, j - 1)));
    if (fabs(change) < 0.01)
      continue;
    turns += change * trend < 0;
    trend = change;
  }
  return turns >= 2 && 4 * turns > mesh->cells;
}
