#include "library/values.h"

#include "problem/columns.h"

#include <math.h>

// The caller's 3 * 0.1 is to find the time that was typed as 0.3.
static const double round_off_in_time = 1e-14;

static bool find_snapshot(const Computation *computation, double t, Snapshot *found, Error *error) {
  const Pde *pde = computation->problem->pde;
  const History *history = &computation->solution.history;
  TRY(!computation->problem->steady ||
      REJECT(error, "the problem is steady, so it has no times; call ldg_values"));
  const double slack = round_off_in_time * fmax(fabs(pde->t_start), fabs(pde->t_end));
  *found = computation_last(computation);
  FOR_EACH(snapshot, history->snapshots, history->count)
    if (fabs(snapshot->t - t) <= fabs(found->t - t))
      *found = *snapshot;
  return fabs(found->t - t) <= slack ||
         REJECT(error, "the solution is not kept at t = %g; list that under 'times'", t);
}

static bool reject_column(const Problem *problem, const char *name, Error *error) {
  SCRATCH scratch = {0};
  const SolutionColumns columns = columns_of_solution(&scratch, problem);
  Names names = {0};
  FOR_EACH(column, columns.items, columns.count)
    names_add(&scratch, &names, column->name);
  FOR_EACH(parameter, problem->scope.unknowns.parameters.names, problem->system.named_parameters)
    names_add(&scratch, &names, *parameter);
  error_set(error, STATUS_INPUT, (Place){0}, "the solution has no column '%s'", name);
  suggest(error, name, names.names, names.count);
  return false;
}

// NULL if the problem has no parameter of this name.
static const double *parameter_named(const Computation *computation, const char *name) {
  SCRATCH scratch = {0};
  const Problem *problem = computation->problem;
  const char *spelt = syntax_name(&scratch, name); // λ is lambda
  for (size_t p = 0; spelt && p < problem->system.named_parameters; p++)
    if (string_is(problem->scope.unknowns.parameters.names[p], spelt))
      return &computation->solution.parameters[p];
  return NULL;
}

bool values_sample(const Computation *computation, Sampling sampling, double values[],
                   Error *error) {
  const Problem *problem = computation->problem;
  TRY((sampling.column && (!sampling.count || (sampling.x && values))) ||
      REJECT(error, "the column, the points or the array for the values is NULL"));
  const double *parameter = parameter_named(computation, sampling.column);
  SolutionColumn column = {0};
  Snapshot snapshot = computation_last(computation);
  TRY((parameter || column_named(problem, sampling.column, &column) ||
       reject_column(problem, sampling.column, error)) &&
      (!sampling.t || find_snapshot(computation, *sampling.t, &snapshot, error)));
  for (size_t i = 0; i < sampling.count; i++)
    TRY(interval_contains(problem->domain, sampling.x[i]) ||
        REJECT(error, "x[%zu] = %.17g is outside the domain [%.17g, %.17g]", i, sampling.x[i],
               problem->domain.lo, problem->domain.hi));
  if (!sampling.count)
    return true;
  SCRATCH scratch = {0};
  double *sampled = NEW(&scratch, double, sampling.count);
  TRY(arena_ok(&scratch, error) &&
      (parameter || column_sample(problem, &snapshot, computation->solution.parameters, column,
                                  sampling.x, sampling.count, sampled, error)));
  for (size_t i = 0; i < sampling.count; i++)
    values[i] = parameter ? *parameter : sampled[i];
  return true;
}
