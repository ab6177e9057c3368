#include "cli/commands.h"

#include "base/csv.h"
#include "cli/common/console.h"
#include "cli/common/execute.h"
#include "problem/columns.h"
#include "study/computation.h"
#include "study/measure.h"
#include "study/opposite_sign.h"

#include <math.h>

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

static const double alarming_error = 0.01, absurd_error = 1e3;

// In the first study that has a run of ours, the last run of the first row of the highest degree.
static Run *best_run(const Studies *studies) {
  const Row *best = studies_first_solved(studies)->row;
  const Study *study = best->runs->study;
  FOR_EACH(row, study->rows, study->count)
    best = row->degree > best->degree && !row->file ? row : best;
  return &best->runs[best->count - 1];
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

// A coarse mesh can have a root where the equation has no solution. A finer one finds that out.
static bool confirm(const Experiment *experiment, const Run *run, Error *error) {
  enum { COARSE = 256 };
  Computation *finer = run->reference;
  if (!finer || !finer->problem->steady || run->computation->mesh.cells > COARSE)
    return true;
  TRY(execute_computation(experiment, finer, error));
  return !finer->failure ||
         FAIL(error, "%s: %s has a root, but it is not to be trusted, as in %s %s",
              experiment->file, run->computation->name,
              computation_reference_name(experiment->pool.arena, finer), finer->failure);
}

static bool estimate_on_given_mesh(const Experiment *experiment, const Run *run, Error *error) {
  Computation *computation = run->computation;
  Meter meter = meter_start(1);
  bool ill_posed = false;
  meter_next(&meter, "estimating the error");
  const bool estimated = solve_estimate(&computation->problem->system, computation->numerics.times,
                                        &meter.progress, &computation->solution, &ill_posed, error);
  meter_clear(&meter);
  if (ill_posed)
    error_prefix(error, "%s: ", experiment->file);
  if (estimated && computation->solution.estimate.error > absurd_error)
    return FAIL(error,
                "%s: on these cells the solution has blown up near x = %.4g, to %.2g times its "
                "true size; leave out 'cells' and let the solver choose them",
                experiment->file, computation->solution.estimate.x,
                computation->solution.estimate.error);
  if (estimated || ill_posed || error->status != STATUS_MATHEMATICS)
    return estimated;
  const Error cause = *error;
  TRY(confirm(experiment, run, error));
  console_message("warning: %s: the error could not be estimated: %s", experiment->file,
                  cause.message);
  return true;
}

// "max |u| = 1", for each unknown.
static const char *sizes_in_words(Arena *arena, const Computation *computation) {
  const Estimate *estimate = &computation->solution.estimate;
  const Problem *problem = computation->problem;
  if (problem->system.count == 1)
    return string_format(
        arena, estimate->decayed ? "the largest |%s| at any time, %.4g" : "max |%s| = %.4g",
        problem->equations->name, estimate->sizes.largest);
  Text sizes = {.arena = arena};
  for (size_t k = 0; k < problem->system.count; k++)
    text_printf(&sizes, "%s %.4g for %s", k ? "," : "the sizes", estimate->sizes.of[k],
                problem->equations[k].name);
  return text_string(&sizes);
}

static void tell_error(Arena *arena, const Experiment *experiment, const Computation *computation) {
  const Solution *solution = &computation->solution;
  const Estimate *estimate = &solution->estimate;
  const size_t cells = solution->u.mesh.cells;
  if (!isnan(estimate->error))
    console_message(
        "estimated error %.1e, relative to %s (degree %zu, %zu cell%s%s)", estimate->error,
        sizes_in_words(arena, computation), solution->u.modes - 1, cells, cells == 1 ? "" : "s",
        solution->steps
            ? string_format(arena, ", %zu steps%s", solution->steps,
                            solution->by_characteristics ? " along the characteristics" : "")
            : "");
  FOR_EACH(front, solution->fronts.items, solution->fronts.count)
    if (front->width > 0)
      console_message("a front at x = %.8g, t = %.6g, is %.1e wide; the estimate leaves it out",
                      front->x, front->t, front->width);
  if (isnan(estimate->error) && *solution->warning && !estimate->limit)
    return; // The solver's own warning has said why there is no estimate.
  if (computation_adapts(computation) && !(estimate->error <= computation->numerics.accuracy)) {
    Text miss = {.arena = arena};
    solve_describe_miss(solution, &miss);
    console_message(
        "warning: %s: the default accuracy %g was missed, and this is the best answer: %s",
        experiment->file, computation->numerics.accuracy, text_string(&miss));
  } else if (estimate->error > alarming_error)
    console_message("warning: %s: the estimated error is above 1%%, and largest near x = %.4g%s",
                    experiment->file, estimate->x,
                    computation_adapts(computation)
                        ? ""
                        : "; let the solver choose the mesh, with --set accuracy=1e-6");
}

bool command_solve(Arena *arena, const Options *options, Error *error) {
  Options solving = *options;
  const Request *request = &solving.request;
  if (request->degrees.count > 1 || request->only.cells.count > 1 ||
      request->only.studies.count > 1 || request->only.rows.count > 1)
    return REJECT(error,
                  "solve gives one solution, so name one study, row, degree and number of cells");
  solving.request.adapts = true;
  const Place place = {.file = "--times"};
  const Entry times = {.kind = ENTRY_LIST,
                       .source = {"", place, NULL},
                       .key = "setting.times",
                       .key_place = place,
                       .items = options->times.items,
                       .count = options->times.count};
  TRY(!times.count ||
      PUSH(arena, solving.request.overrides.items, solving.request.overrides.count, times) ||
      arena_ok(arena, error));
  Studies studies;
  const Experiment *experiment = execute_load(arena, &solving, &studies, error);
  TRY(experiment);
  TRY(studies_first_solved(&studies) ||
      REJECT_AT(error, (Place){.file = experiment->file},
                "its errors come from a file, so there is nothing "
                "to solve; 'ldg run' gives their orders"));
  Run *run = best_run(&studies);
  Computation *computation = run->computation;
  const double *x = read_points(arena, &options->at, run, error);
  TRY(x && execute_checks(experiment, &(Studies){.runs = &run, .run_count = 1}, NULL, error) &&
      execute_computation(experiment, computation, error));
  if (computation->failure)
    return FAIL(error, "%s: %s: %s", experiment->file, run_name(arena, run), computation->failure);
  TRY(computation_adapts(computation) || estimate_on_given_mesh(experiment, run, error));
  execute_report_weights(computation, NULL);
  tell_error(arena, experiment, computation);
  const char *note = opposite_sign_note(arena, computation, error);
  TRY(note);
  if (*note)
    console_message("note: %s: %s", experiment->file, note);
  Text out = {.arena = arena};
  return print_solution_csv(&out, computation, times.count, x, options->at.count, error) &&
         console_result(&out, error);
}
