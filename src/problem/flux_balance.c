#include "problem/flux.h"

#include "formula/program.h"
#include "problem/inputs.h"

#include <math.h>

// The solution in each cell: at its two ends, and then at the Gauss points.
typedef struct {
  Gauss gauss;
  size_t per_cell;
  Inputs inputs;
  double *argument, *derivative;
} Samples;

// The derivatives are each cell's own.
static bool sample(Arena *arena, const Problem *problem, const Solution *solution,
                   size_t quadrature, Samples *samples, Error *error) {
  const Piecewise *u = &solution->u;
  const size_t per_cell = SIDES + quadrature, count = per_cell * u->mesh.cells,
               size = u->mesh.cells * u->modes;
  *samples = (Samples){.per_cell = per_cell,
                       .argument = NEW(arena, double, count),
                       .derivative = NEW(arena, double, count)};
  double *slopes = NEW(arena, double, 2 * problem->system.count * size),
         *curvatures = slopes + problem->system.count * size;
  double xi[SIDES + MAX_QUADRATURE] = {-1, 1};
  TRY(arena_ok(arena, error) && gauss_rule(quadrature, &samples->gauss, error));
  memcpy(xi + SIDES, samples->gauss.xi, quadrature * sizeof *xi);
  for (size_t k = 0; k < problem->system.count; k++) {
    const Piecewise own = piecewise_unknown(u, k);
    Piecewise ux, uxx;
    TRY(piecewise_slope(arena, &own, &ux, error) && piecewise_slope(arena, &ux, &uxx, error));
    memcpy(slopes + k * size, ux.coefficients, size * sizeof *slopes);
    memcpy(curvatures + k * size, uxx.coefficients, size * sizeof *slopes);
  }
  const Snapshot last = {.t = problem->pde->t_end,
                         .u = *u,
                         .ux = {u->mesh, u->modes, slopes},
                         .uxx = {u->mesh, u->modes, curvatures}};
  return inputs_in_cells(arena, problem, &last, solution->parameters, xi, per_cell,
                         &samples->inputs, error);
}

static bool check_call(const Graph *graph, const Call *call, const Mesh *mesh,
                       const Samples *samples, double share, Error *error) {
  TRY(graph_evaluate(graph, call->argument, samples->inputs.of, samples->inputs.count,
                     samples->argument, error) &&
      graph_evaluate(graph, call->value, samples->inputs.of, samples->inputs.count,
                     samples->derivative, error));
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
              "near x = %.4g the argument of dx changes with u more steeply than the mesh "
              "resolves, so the computed u is no solution; set 'flux: conservative'",
              where);
}

bool flux_balance_check(const Problem *problem, const Solution *solution, size_t quadrature,
                        double share, Error *error) {
  SCRATCH scratch = {0};
  const Scope *scope = &problem->scope;
  Samples samples = {0};
  FOR_EACH(call, scope->calls, scope->call_count) {
    if (call->table ||
        !(graph_reads(scope->graph, call->argument) & (ONLY(VAR_U) | slots_of_derivative(U))))
      continue;
    TRY(samples.per_cell || sample(&scratch, problem, solution, quadrature, &samples, error));
    TRY(check_call(scope->graph, call, &solution->u.mesh, &samples, share, error));
  }
  return true;
}
