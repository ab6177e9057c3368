#include "dg/space/space.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_integration.h>
#include <math.h>

// GSL has tables up to 20 points. Beyond them its eigenvalue method is the accurate one.
bool gauss_rule(size_t points, Gauss *rule, Error *error) {
  if (points <= 20) {
    gsl_integration_glfixed_table *table = gsl_integration_glfixed_table_alloc(points);
    TRY(table || REJECT(error, "out of memory"));
    int status = GSL_SUCCESS;
    for (size_t i = 0; i < points; i++)
      status |= gsl_integration_glfixed_point(-1, 1, i, &rule->xi[i], &rule->weight[i], table);
    gsl_integration_glfixed_table_free(table);
    return status == GSL_SUCCESS || REJECT(error, "GSL has no Gauss rule of %zu points", points);
  }
  gsl_integration_fixed_workspace *gauss =
      gsl_integration_fixed_alloc(gsl_integration_fixed_legendre, points, -1, 1, 0, 0);
  TRY(gauss || REJECT(error, "out of memory"));
  memcpy(rule->xi, gsl_integration_fixed_nodes(gauss), points * sizeof(double));
  memcpy(rule->weight, gsl_integration_fixed_weights(gauss), points * sizeof(double));
  gsl_integration_fixed_free(gauss);
  return true;
}

void legendre(size_t modes, double xi, double P[]) {
  P[0] = 1;
  for (size_t k = 1; k < modes; k++) {
    const double n = (double)k;
    P[k] = ((2 * n - 1) * xi * P[k - 1] - (k > 1 ? (n - 1) * P[k - 2] : 0)) / n;
  }
}

Field space_new_field(Arena *arena, const Space *space) {
  return NEW(arena, Lanes, space->blocks * space->modes);
}

Lanes *space_new_values(Arena *arena, const Space *space) {
  return NEW(arena, Lanes, space->blocks * space->points);
}

static void tabulate(Space *space, const Gauss *rule) {
  for (size_t i = 0; i < space->points; i++) {
    double *P = &space->basis[i * space->modes];
    legendre(space->modes, space->xi[i] = rule->xi[i], P);
    for (size_t k = 0; k < space->modes; k++)
      space->projector[k * space->points + i] = ((double)k + 0.5) * rule->weight[i] * P[k];
  }
}

// Lanes past the last cell repeat its points, so that formulas meet no x outside the domain.
static void place_points(const Space *space) {
  const Mesh *mesh = &space->mesh;
  for (size_t j = 0; j < space->blocks * LANES; j++)
    for (size_t i = 0; i < space->points; i++)
      space->x[j / LANES * space->points + i][j % LANES] =
          mesh_point(mesh, j < mesh->cells ? j : mesh->cells - 1, space->xi[i]);
}

void space_move(const Space *space, const double widths[], bool needs_points) {
  for (size_t j = 0; j < space->mesh.cells; j++)
    space->inverse_width[j / LANES][j % LANES] = 1 / widths[j];
  if (needs_points)
    place_points(space);
}

Space *space_create(Arena *arena, Mesh mesh, size_t degree, size_t points, Error *error) {
  Gauss rule;
  Space *space = NEW(arena, Space, 1);
  TRY(arena_ok(arena, error) && gauss_rule(points, &rule, error));
  const size_t modes = degree + 1;
  *space = (Space){.mesh = mesh,
                   .modes = modes,
                   .points = points,
                   .blocks = lanes_for(mesh.cells),
                   .size = mesh.cells * modes};
  space->inverse_width = NEW(arena, Lanes, space->blocks);
  space->x = space_new_values(arena, space);
  space->xi = NEW(arena, double, points);
  space->basis = NEW(arena, double, points *modes);
  space->projector = NEW(arena, double, points *modes);
  TRY(arena_ok(arena, error));
  tabulate(space, &rule);
  place_points(space);
  for (size_t j = 0; j < mesh.cells; j++)
    space->inverse_width[j / LANES][j % LANES] = 1 / (mesh.nodes[j + 1] - mesh.nodes[j]);
  return space;
}
