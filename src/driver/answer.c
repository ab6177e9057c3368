#include "driver/answer.h"

#include "driver/execute.h"
#include "study/common/opposite_sign.h"

#include <math.h>

static const double alarming_error = 0.01, absurd_error = 1e3;

// In the first study that has a run of ours, the last run of the first row of the highest degree.
static Run *best_run(const Studies *studies) {
  const Row *best = studies_first_solved(studies)->row;
  const Study *study = best->runs->study;
  FOR_EACH(row, study->rows, study->count)
    best = row->degree > best->degree && !row->file ? row : best;
  return &best->runs[best->count - 1];
}

Run *answer_choose(Experiment *experiment, Request request, Error *error) {
  TRY((request.degrees.count <= 1 && request.only.cells.count <= 1 &&
       request.only.studies.count <= 1 && request.only.rows.count <= 1) ||
      REJECT(error, "this gives one solution, so name one study, row, degree and number of cells"));
  request.adapts = true;
  Studies studies;
  TRY(experiment_select(experiment, &request, &studies, error));
  TRY(studies_first_solved(&studies) ||
      REJECT_AT(error, (Place){.file = experiment->file},
                "its errors come from a file, so there is nothing to solve; 'ldg run' gives their "
                "orders, and 'ldg plot --errors' draws them"));
  return best_run(&studies);
}

// A coarse mesh can have a root where the equation has no solution. A finer one finds that out.
static bool confirm(const Experiment *experiment, const Run *run, Reporter *reporter,
                    Error *error) {
  enum { COARSE = 256 };
  Computation *finer = run->reference;
  if (!finer || !finer->problem->steady || run->computation->mesh.cells > COARSE)
    return true;
  TRY(execute_computation(experiment, finer, reporter, error));
  return !finer->failure ||
         FAIL(error, "%s: %s has a root, but it is not to be trusted, as in %s %s",
              experiment->file, run->computation->name,
              computation_reference_name(experiment->pool.arena, finer), finer->failure);
}

static bool estimate_on_given_mesh(const Experiment *experiment, const Run *run, Reporter *reporter,
                                   Error *error) {
  Computation *computation = run->computation;
  bool ill_posed = false;
  reporter->work_on(reporter, &(Task){"estimating the error", 1, 1});
  const bool estimated =
      solve_estimate(&computation->problem->system, computation->numerics.times,
                     &reporter->progress, &computation->solution, &ill_posed, error);
  reporter->work_on(reporter, NULL);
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
  TRY(confirm(experiment, run, reporter, error));
  report(reporter, NOTICE_WARNING, "%s: the error could not be estimated: %s", experiment->file,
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
    text_printf(&sizes, "%s %.4g for %s",
                k ? ","
                : estimate->decayed
                    ? "the sizes (for an unknown that has decayed, its largest at any time)"
                    : "the sizes",
                estimate->sizes.of[k], problem->equations[k].name);
  return text_string(&sizes);
}

static void tell_error(const Experiment *experiment, const Computation *computation,
                       Reporter *reporter) {
  Arena *arena = experiment->pool.arena;
  const Solution *solution = &computation->solution;
  const Estimate *estimate = &solution->estimate;
  const size_t cells = solution->u.mesh.cells;
  if (!isnan(estimate->error))
    report(reporter, NOTICE_REMARK,
           "estimated error %.1e, relative to %s (degree %zu, %zu cell%s%s)", estimate->error,
           sizes_in_words(arena, computation), solution->u.modes - 1, cells, cells == 1 ? "" : "s",
           solution->steps
               ? string_format(arena, ", %zu steps%s", solution->steps,
                               solution->by_characteristics ? " along the characteristics" : "")
               : "");
  FOR_EACH(front, solution->fronts.items, solution->fronts.count)
    if (front->width > 0)
      report(reporter, NOTICE_REMARK,
             "a front at x = %.8g, t = %.6g, is %.1e wide; the estimate leaves it out", front->x,
             front->t, front->width);
  if (isnan(estimate->error) && *solution->warning && !estimate->limit)
    return; // The solver's own warning has said why there is no estimate.
  if (computation_adapts(computation) && !(estimate->error <= computation->numerics.accuracy)) {
    Text miss = {.arena = arena};
    solve_describe_miss(solution, &miss);
    report(reporter, NOTICE_WARNING,
           "%s: the default accuracy %g was missed, and this is the best answer: %s",
           experiment->file, computation->numerics.accuracy, text_string(&miss));
  } else if (estimate->error > alarming_error)
    report(reporter, NOTICE_WARNING,
           "%s: the estimated error is above 1%%, and largest near x = %.4g%s", experiment->file,
           estimate->x,
           computation_adapts(computation)
               ? ""
               : "; let the solver choose the mesh, with --set accuracy=1e-6");
}

bool answer_find(const Experiment *experiment, Run *run, Reporter *reporter, Error *error) {
  Arena *arena = experiment->pool.arena;
  Computation *computation = run->computation;
  TRY(execute_checks(experiment, &(Studies){.runs = &run, .run_count = 1}, NULL, reporter, error) &&
      execute_computation(experiment, computation, reporter, error));
  if (computation->failure)
    return FAIL(error, "%s: %s: %s", experiment->file, run_name(arena, run), computation->failure);
  TRY(computation_adapts(computation) || estimate_on_given_mesh(experiment, run, reporter, error));
  if (run->value && run->row->count > 1)
    report(reporter, NOTICE_REMARK, "in the sweep, this is %s = %s", run->study->sweep, run->value);
  execute_report_weights(computation, NULL, reporter);
  tell_error(experiment, computation, reporter);
  const char *note = opposite_sign_note(arena, computation, error);
  TRY(note);
  if (*note)
    report(reporter, NOTICE_NOTE, "%s: %s", experiment->file, note);
  return arena_ok(arena, error);
}
