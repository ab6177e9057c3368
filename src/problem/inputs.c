#include "problem/inputs.h"

double inputs_value_at(const Problem *problem, const Piecewise *v, double x) {
  const Interval domain = problem->domain;
  if (pde_is_periodic(problem->pde) && (x == domain.lo || x == domain.hi))
    return 0.5 * (piecewise_at(v, domain.lo) + piecewise_at(v, domain.hi));
  return piecewise_at(v, x);
}

static void set_constant(Arena *arena, Inputs *inputs, size_t variable, double value) {
  double *values = NEW(arena, double, inputs->count);
  for (size_t i = 0; values && i < inputs->count; i++)
    values[i] = value;
  inputs->of[variable] = values;
}

// With `xi`, the points lie there in each cell.
static bool fill(Arena *arena, const Problem *problem, const Snapshot *snapshot,
                 const double parameters[], const double xi[], Inputs *inputs, Error *error) {
  const size_t per_cell = inputs->count / snapshot->u.mesh.cells;
  set_constant(arena, inputs, VAR_T, snapshot->t);
  for (size_t p = 0; p < problem->system.named_parameters; p++)
    set_constant(arena, inputs, FIRST_PARAMETER_SLOT + p, parameters[p]);
  for (size_t k = 0; k < problem->system.count; k++)
    for (Argument a = U; a <= UXX; a++) {
      const Piecewise v = snapshot_field(snapshot, k, a);
      double *values = NEW(arena, double, inputs->count);
      for (size_t i = 0; values && i < inputs->count; i++)
        values[i] = xi && per_cell ? piecewise_in_cell(&v, i / per_cell, xi[i % per_cell])
                                   : inputs_value_at(problem, &v, inputs->of[VAR_X][i]);
      inputs->of[unknowns_variable(&problem->scope.unknowns, k, a)] = values;
    }
  return arena_ok(arena, error);
}

bool inputs_at_points(Arena *arena, const Problem *problem, const Snapshot *snapshot,
                      const double parameters[], const double x[], size_t count, Inputs *inputs,
                      Error *error) {
  *inputs = (Inputs){count, {[VAR_X] = x}};
  return fill(arena, problem, snapshot, parameters, NULL, inputs, error);
}

bool inputs_in_cells(Arena *arena, const Problem *problem, const Snapshot *snapshot,
                     const double parameters[], const double xi[], size_t per_cell, Inputs *inputs,
                     Error *error) {
  const Mesh *mesh = &snapshot->u.mesh;
  double *x = NEW(arena, double, mesh->cells *per_cell);
  TRY(arena_ok(arena, error));
  for (size_t i = 0; i < mesh->cells * per_cell; i++)
    x[i] = mesh_point(mesh, i / per_cell, xi[i % per_cell]);
  *inputs = (Inputs){mesh->cells * per_cell, {[VAR_X] = x}};
  return fill(arena, problem, snapshot, parameters, xi, inputs, error);
}
