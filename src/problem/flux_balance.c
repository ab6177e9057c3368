#include "problem/flux.h"

#include "formula/program.h"

#include <math.h>

// The solution in each cell: at its two ends, and then at the Gauss points.
typedef struct {
  Gauss gauss;
  size_t per_cell, count;
  const double *of[VAR_CONTROL];
  double *argument, *derivative;
} Samples;

static bool sample(Arena *arena, const Problem *problem, const Piecewise *u, size_t quadrature,
                   Samples *samples, Error *error) {
  const size_t per_cell = SIDES + quadrature, count = per_cell * u->mesh.cells;
  *samples = (Samples){.per_cell = per_cell,
                       .count = count,
                       .argument = NEW(arena, double, count),
                       .derivative = NEW(arena, double, count)};
  double *of[VAR_CONTROL];
  for (Variable v = 0; v < VAR_CONTROL; v++)
    samples->of[v] = of[v] = NEW(arena, double, count);
  Piecewise ux, uxx;
  TRY(arena_ok(arena, error) && gauss_rule(quadrature, &samples->gauss, error) &&
      piecewise_slope(arena, u, &ux, error) && piecewise_slope(arena, &ux, &uxx, error));
  for (size_t n = 0; n < count; n++) {
    const size_t j = n / per_cell, i = n % per_cell;
    const double xi = i == LEFT ? -1 : i == RIGHT ? 1 : samples->gauss.xi[i - SIDES];
    of[VAR_U][n] = piecewise_in_cell(u, j, xi);
    of[VAR_UX][n] = piecewise_in_cell(&ux, j, xi);
    of[VAR_UXX][n] = piecewise_in_cell(&uxx, j, xi);
    of[VAR_X][n] = mesh_point(&u->mesh, j, xi);
    of[VAR_T][n] = problem->pde.t_end;
  }
  return true;
}

static bool check_call(const Graph *graph, const Call *call, const Mesh *mesh,
                       const Samples *samples, double share, Error *error) {
  TRY(graph_evaluate(graph, call->argument, samples->of, samples->count, samples->argument,
                     error) &&
      graph_evaluate(graph, call->value, samples->of, samples->count, samples->derivative, error));
  double size = 0, lost = 0, where = NAN;
  for (size_t j = 0; j < mesh->cells; j++) {
    const double *ends = &samples->argument[j * samples->per_cell],
                 *inside = &samples->derivative[j * samples->per_cell + SIDES];
    double gap = ends[RIGHT] - ends[LEFT];
    for (size_t i = 0; i + SIDES < samples->per_cell; i++)
      gap -= 0.5 * interval_width(mesh_cell(mesh, j)) * samples->gauss.weight[i] * inside[i];
    size = fmax(size, fmax(fabs(ends[LEFT]), fabs(ends[RIGHT])));
    where = fabs(gap) > lost ? mesh_point(mesh, j, 0) : where;
    lost = fmax(lost, fabs(gap));
  }
  return !(lost > share * size) ||
         FAIL(error,
              "near x = %.4g the argument of dx changes with u more steeply than the cells can "
              "see, so this root is no solution; set 'flux: conservative'",
              where);
}

bool flux_balance_check(const Problem *problem, const Piecewise *u, size_t quadrature, double share,
                        Error *error) {
  SCRATCH scratch = {0};
  const Scope *scope = &problem->scope;
  Samples samples = {0};
  FOR_EACH(call, scope->calls, scope->call_count) {
    if (call->table || !(graph_reads(scope->graph, call->argument) & ONLY(VAR_U)))
      continue;
    TRY(samples.count || sample(&scratch, problem, u, quadrature, &samples, error));
    TRY(check_call(scope->graph, call, &u->mesh, &samples, share, error));
  }
  return true;
}
