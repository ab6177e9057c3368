#include "solve/adapt/nodes.h"

#include <float.h>
#include <math.h>

// A cell spans at least this many roundings of x, so that its Gauss points stay apart. At x = 0
// there is no such limit, and a share of the domain keeps h^-2 far from overflow.
static const double least_roundings = 512, least_share = 1e-30;

// A node gives way to a break that is nearer than this share of a cell. A node that is itself on a
// break of the first state gives way only if the two are the same.
static const double sliver = 0.25;
static const double same_node = 1e-6;

double nodes_least_width(const Refinement *refinement, Interval cell) {
  return least_roundings * DBL_EPSILON * (fabs(cell.lo) + fabs(cell.hi)) +
         least_share * interval_width(refinement->domain);
}

bool nodes_allow_cell(const Refinement *refinement, Interval cell) {
  const double added = 0.5 * refinement->patch_margin * interval_width(cell);
  return (features_allow(&(Features){.patches = refinement->fixed.patches},
                         (Interval){cell.lo - added, cell.hi + added}) &&
          features_allow(&refinement->moving, cell)) ||
         interval_width(cell) < 2 * nodes_least_width(refinement, cell);
}

static bool contains(const Intervals *breaks, double x) {
  FOR_EACH(place, breaks->items, breaks->count)
    if (interval_contains(*place, x))
      return true;
  return false;
}

bool nodes_is_on_fixed_break(const Refinement *refinement, double x) {
  return contains(&refinement->fixed.breaks, x);
}

bool nodes_is_on_break(const Refinement *refinement, double x) {
  return nodes_is_on_fixed_break(refinement, x) || contains(&refinement->followed, x) ||
         contains(&refinement->pinned, x);
}

void nodes_add(MeshNodes *nodes, double x) {
  const Interval cell = {nodes->count ? nodes->x[nodes->count - 1] : -INFINITY, x};
  if (nodes->count && !nodes_allow_cell(nodes->refinement, cell)) {
    nodes_add(nodes, interval_middle(cell));
    nodes_add(nodes, x);
  } else if (cell.lo < x)
    (void)PUSH(nodes->arena, nodes->x, nodes->count, x);
}

bool nodes_finish(const MeshNodes *nodes, Mesh *mesh) {
  *mesh = (Mesh){nodes->count - 1, nodes->x};
  return arena_ok(nodes->arena, nodes->refinement->error);
}

// The domain's ends, and a node on each break between them.
static Mesh mesh_of_breaks(Arena *arena, Interval domain, const Intervals *breaks) {
  double *x = NEW(arena, double, breaks->count + 2);
  for (size_t i = 0; x && i < breaks->count + 2; i++)
    x[i] = i == 0              ? domain.lo
           : i > breaks->count ? domain.hi
                               : interval_middle(breaks->items[i - 1]);
  return (Mesh){breaks->count + 1, x};
}

static bool is_crowded(const Mesh *breaks, double x, double distance) {
  const size_t j = mesh_locate(breaks, x);
  return (j > 0 && x - breaks->nodes[j] < distance) ||
         (j + 1 < breaks->cells && breaks->nodes[j + 1] - x < distance);
}

// A node on one of `kept` never gives way.
static Mesh with_breaks(Arena *arena, const Refinement *refinement, const Mesh *mesh,
                        const Intervals *breaks, double nearness, const Intervals *kept) {
  const Mesh wanted = mesh_of_breaks(arena, refinement->domain, breaks);
  double *x = NEW(arena, double, mesh->cells + 1);
  if (!wanted.nodes || !mesh->nodes || !x)
    return (Mesh){0};
  size_t count = 0;
  for (size_t j = 0; j <= mesh->cells; j++)
    if (j == 0 || j == mesh->cells || contains(kept, mesh->nodes[j]) ||
        !is_crowded(&wanted, mesh->nodes[j],
                    nearness * fmin(mesh->nodes[j] - mesh->nodes[j - 1],
                                    mesh->nodes[j + 1] - mesh->nodes[j])))
      x[count++] = mesh->nodes[j];
  return mesh_union(arena, &(Mesh){count - 1, x}, &wanted);
}

Mesh nodes_with_breaks(Arena *arena, const Refinement *refinement, const Mesh *mesh,
                       const Intervals *breaks) {
  return with_breaks(arena, refinement, mesh, breaks, sliver, &refinement->fixed.breaks);
}

bool nodes_start(Arena *arena, Refinement *refinement, const Mesh *base) {
  Error *error = refinement->error;
  const PdeSystem *system = &refinement->system;
  refinement->first = *base;
  if (refinement->numerics->degree == 0) // It converges on smooth meshes only.
    return true;
  const Intervals none = {0};
  Features start;
  TRY(system_features(arena, system, FEATURES_FIXED, refinement->domain, 0, &refinement->fixed,
                      error) &&
      system_start_features(arena, system, refinement->domain, &start, error));
  refinement->incomplete = refinement->fixed.incomplete || start.incomplete;
  refinement->moving = (Features){.patches = start.patches};
  Mesh mesh = start.breaks.count
                  ? with_breaks(arena, refinement, base, &start.breaks, sliver, &none)
                  : *base;
  if (refinement->fixed.breaks.count)
    mesh = with_breaks(arena, refinement, &mesh, &refinement->fixed.breaks,
                       start.breaks.count ? same_node : sliver, &none);
  TRY(arena_ok(arena, error) && mesh.nodes);
  MeshNodes nodes = {.arena = arena, .refinement = refinement};
  for (size_t j = 0; j <= mesh.cells; j++)
    nodes_add(&nodes, mesh.nodes[j]);
  refinement->moving = (Features){0};
  return nodes_finish(&nodes, &refinement->first);
}
