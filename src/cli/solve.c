#include "cli/commands.h"

#include "base/csv.h"
#include "cli/common/console.h"
#include "cli/common/load.h"
#include "driver/answer.h"
#include "problem/columns.h"
#include "study/common/computation.h"
#include "study/measure.h"

// The nodes, and in each cell enough points to determine its polynomial.
static const double *default_points(Arena *arena, const Piecewise *u, size_t *count) {
  const size_t per_cell = u->modes + 1;
  double *x = NEW(arena, double, *count = u->mesh.cells * per_cell + 1);
  for (size_t i = 0; x && i < *count; i++)
    x[i] = i % per_cell ? mesh_point(&u->mesh, i / per_cell,
                                     2 * (double)(i % per_cell) / (double)per_cell - 1)
                        : u->mesh.nodes[i / per_cell];
  return x;
}

static bool add_snapshot(Text *out, const Computation *computation, const Snapshot *snapshot,
                         bool with_time, const double x[], size_t count, Error *error) {
  const Problem *problem = computation->problem;
  const double *parameters = computation->solution.parameters;
  const SolutionColumns columns = columns_of_solution(out->arena, problem);
  x = count ? x : default_points(out->arena, &snapshot->u, &count);
  double *values = NEW(out->arena, double, columns.count *count);
  TRY(arena_ok(out->arena, error));
  for (size_t c = 0; c < columns.count; c++)
    TRY(column_sample(problem, snapshot, parameters, columns.items[c], x, count, &values[c * count],
                      error));
  for (size_t i = 0; i < count; i++) {
    csv_add_number_field(out, x[i]);
    for (size_t c = 0; c < columns.count; c++)
      csv_add_number_field(out, values[c * count + i]);
    for (size_t p = 0; p < problem->system.named_parameters; p++)
      csv_add_number_field(out, parameters[p]);
    if (with_time)
      csv_add_number_field(out, snapshot->t);
    csv_end_record(out);
  }
  return true;
}

// x, each unknown with its derivatives, the optimal controls, and the parameters.
// At the last time, or at each that was kept. With no points, at enough to determine the solution.
static bool print_solution_csv(Text *out, const Computation *computation, bool all_times,
                               const double x[], size_t count, Error *error) {
  const SolutionColumns columns = columns_of_solution(out->arena, computation->problem);
  const Names *parameters = &computation->problem->scope.unknowns.parameters;
  Snapshot last = computation_last(computation);
  const History shown =
      all_times ? computation->solution.history : (History){.snapshots = &last, .count = 1};
  text_add(out, "x");
  FOR_EACH(column, columns.items, columns.count)
    text_printf(out, ",%s", column->name);
  FOR_EACH(name, parameters->names, parameters->count)
    text_printf(out, ",%s", *name);
  text_add(out, all_times ? ",t\n" : "\n");
  for (size_t i = 0; i < shown.count; i++)
    TRY(add_snapshot(out, computation, &shown.snapshots[i], all_times, x, count, error));
  return true;
}

static const double *read_points(Arena *arena, const List *at, const Run *run, Error *error) {
  double *x = NEW(arena, double, at->count);
  TRY(arena_ok(arena, error));
  for (size_t i = 0; i < at->count; i++)
    TRY(entry_number(&run->computation->problem->scope, &at->items[i], &x[i], error) &&
        quantity_check((Quantity){.kind = QUANTITY_POINT,
                                  .name = run->computation->problem->equations->name,
                                  .x = x[i]},
                       run, at->items[i].source.place, error));
  return x;
}

bool command_solve(Arena *arena, const Options *options, Error *error) {
  Console console = console_open();
  Experiment *experiment = load_experiment(arena, options, error);
  Run *run = experiment ? answer_choose(experiment, options->request, error) : NULL;
  TRY(run);
  console_warnings(&experiment->pool.warnings);
  const double *x = read_points(arena, &options->at, run, error);
  Text out = {.arena = arena};
  return x && answer_find(experiment, run, &console.reporter, error) &&
         print_solution_csv(&out, run->computation, options->times.count, x, options->at.count,
                            error) &&
         console_result(&out, error);
}
