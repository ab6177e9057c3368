#include "solve/common/solution.h"

#include "algebra/vector.h"
#include "dg/space/transfer.h"

#include <math.h>

bool solution_create(Arena *arena, Scheme *scheme, double t, const double u[], Solution *solution,
                     Error *error) {
  const Space *space = scheme->space;
  const Mesh mesh = mesh_copy(arena, &space->mesh);
  double *copy = NEW(arena, double, 3 * space->size);
  TRY(arena_ok(arena, error));
  double *ux = copy + space->size, *uxx = ux + space->size;
  vector_copy(space->size, u, copy);
  scheme_differentiate(scheme, t, u);
  space_unpack(space, scheme->fields.of[UX], ux);
  space_unpack(space, scheme->fields.of[UXX], uxx);
  *solution = (Solution){.u = {mesh, space->modes, copy},
                         .ux = {mesh, space->modes, ux},
                         .uxx = {mesh, space->modes, uxx},
                         .history.range = {INFINITY, -INFINITY},
                         .alpha = scheme->pde->alpha,
                         .beta = scheme->pde->beta,
                         .estimate = {.error = NAN},
                         .warning = ""};
  return true;
}

bool solution_of_cells(Arena *arena, const Piecewise *u, Solution *solution, Error *error) {
  const Mesh mesh = mesh_copy(arena, &u->mesh);
  double *copy = NEW(arena, double, mesh.cells * u->modes);
  TRY(arena_ok(arena, error));
  vector_copy(mesh.cells * u->modes, u->coefficients, copy);
  *solution = (Solution){.u = {mesh, u->modes, copy},
                         .history.range = {INFINITY, -INFINITY},
                         .estimate = {.error = NAN},
                         .warning = ""};
  return piecewise_slope(arena, &solution->u, &solution->ux, error) &&
         piecewise_slope(arena, &solution->ux, &solution->uxx, error);
}

void history_compare(const History *rough, const History *fine, Interval within,
                     Estimate *estimate) {
  for (size_t i = 0; i < fine->count; i++) {
    const Piecewise *u = &fine->snapshots[i].u;
    const Peak gap = largest_gap(&rough->snapshots[i].u, u, within);
    const double error = gap.size / fmax(largest_gap(u, NULL, within).size, estimate->size);
    if (error > estimate->error) {
      estimate->error = error;
      estimate->x = gap.x;
    }
  }
}
