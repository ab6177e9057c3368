#include "driver/execute.h"

#include "problem/check/check.h"
#include "study/measure.h"

#include <math.h>

static bool is_first_with_its_problem(const Studies *studies, size_t index) {
  for (size_t i = 0; i < index; i++)
    if (problem_is(studies->runs[i]->computation->problem,
                   studies->runs[index]->computation->problem))
      return false;
  return true;
}

static const char *problem_name(const Experiment *experiment, const Studies *studies,
                                const Run *run) {
  bool shared = true;
  for (size_t i = 0; i < studies->run_count; i++)
    shared &= problem_is(studies->runs[i]->computation->problem, run->computation->problem);
  Arena *arena = experiment->pool.arena;
  if (shared)
    return experiment->file;
  return string_format(
      arena, "%s: study %s, row %s%s", experiment->file, run->study->name, run->row->label,
      run->value ? string_format(arena, ", %s = %s", run->study->sweep, run->value) : "");
}

bool execute_checks(const Experiment *experiment, const Studies *studies, Text *listing,
                    Reporter *reporter, Error *error) {
  static const char *const prefixes[] = {"ok", "warning", "error"};
  bool passes = true;
  for (size_t i = 0; i < studies->run_count; i++) {
    const Run *run = studies->runs[i];
    if (run_external(run) && listing && run == run->row->runs)
      text_printf(listing, "%s\n  ok: row %s has errors on %zu mesh%s, and no problem to check\n",
                  run->row->file, run->row->label, run->row->count,
                  run->row->count == 1 ? "" : "es");
    if (run_external(run) || !is_first_with_its_problem(studies, i) ||
        (!listing && !check_is_needed(run->computation->problem)))
      continue;
    Findings findings;
    TRY(check_problem(experiment->pool.arena, run->computation->problem, &findings, error));
    passes = passes && findings_pass(&findings);
    const char *name = problem_name(experiment, studies, run);
    if (listing)
      text_printf(listing, "%s\n", name);
    FOR_EACH(finding, findings.findings, findings.count) {
      if (listing)
        text_printf(listing, "  %s: %s\n", prefixes[finding->severity], finding->message);
      else if (finding->severity == FINDING_ERROR ||
               (finding->severity == FINDING_WARNING &&
                !experiment_expects(experiment, run->computation->problem, NULL, finding->message)))
        report(reporter, finding->severity == FINDING_ERROR ? NOTICE_ERROR : NOTICE_WARNING,
               "%s: %s", name, finding->message);
    }
  }
  return passes || FAIL(error,
                        "%s: the check failed; correct F, the data or 'exact', or have the source "
                        "term derived with 'manufactured: true'",
                        experiment->file);
}

static bool compute(const Experiment *experiment, Computation *computation, Task task,
                    Reporter *reporter, Error *error) {
  task.name = computation->name;
  reporter->work_on(reporter, &task);
  const bool solved =
      computation_solve(experiment->pool.arena, computation, &reporter->progress, error);
  reporter->work_on(reporter, NULL);
  if (solved && !computation->failure && *computation->solution.warning &&
      !experiment_expects(experiment, NULL, computation, computation->solution.warning))
    report(reporter, NOTICE_WARNING, "%s: %s: %s", experiment->file, computation->name,
           computation->solution.warning);
  return solved;
}

bool execute_computation(const Experiment *experiment, Computation *computation, Reporter *reporter,
                         Error *error) {
  return compute(experiment, computation, (Task){.number = 1, .count = 1}, reporter, error);
}

bool execute_runs(const Experiment *experiment, const Studies *studies, const Store *store,
                  Reporter *reporter, Error *error) {
  Arena *arena = experiment->pool.arena;
  for (size_t i = 0; i < studies->run_count; i++) {
    Run *run = studies->runs[i];
    Computation *computations[] = {run->computation, run->reference};
    for (size_t n = 0; n < COUNT(computations) && computations[n] && !run->computation->failure;
         n++) {
      const Task task = {.number = i + 1, .count = studies->run_count};
      if (!computations[n]->done)
        TRY(store ? store_load(arena, store, computations[n], error)
                  : compute(experiment, computations[n], task, reporter, error));
    }
    TRY(run_measure(arena, run, error));
    if (!store && run_estimate_is_rough(run))
      report(reporter, NOTICE_WARNING,
             "%s: %s: its estimated error is rough, as %s may be off by %.1e itself",
             experiment->file, run_name(arena, run),
             computation_reference_name(arena, run->reference),
             run->reference->solution.estimate.error *
                 run->reference->solution.estimate.sizes.largest);
  }
  return true;
}

void execute_report_tolerance(const Experiment *experiment, const Studies *studies,
                              Reporter *reporter) {
  const Study *reported = NULL;
  for (size_t i = 0; i < studies->run_count; i++) {
    const Run *run = studies->runs[i];
    if (run->study == reported || !run_is_limited_by_tolerance(run))
      continue;
    reported = run->study;
    report(reporter, NOTICE_NOTE,
           "%s: %s: the error is about as small as the tolerance %g of the time steps, so the "
           "order here may not be that of the mesh; set a smaller 'tolerance'",
           experiment->file, run_name(experiment->pool.arena, run),
           run->computation->numerics.tolerance);
  }
}

bool execute_succeeded(const Experiment *experiment, const Studies *studies, Reporter *reporter,
                       Error *error) {
  size_t failed = 0;
  for (size_t i = 0; i < studies->run_count; i++)
    if (studies->runs[i]->failure) {
      report(reporter, NOTICE_ERROR, "%s: %s: %s", experiment->file,
             run_name(experiment->pool.arena, studies->runs[i]), studies->runs[i]->failure);
      failed++;
    }
  return !failed ||
         FAIL(error, "%s: %zu of %zu runs failed", experiment->file, failed, studies->run_count);
}

void execute_report_weights(const Computation *computation, const Computation *previous,
                            Reporter *reporter) {
  if (computation->failure || computation->external)
    return;
  const Solution *chosen = &computation->solution;
  for (size_t k = 0; k < computation->problem->system.count; k++) {
    const Pde *given = &computation->problem->system.of[k];
    const char *link = given->name ? " for " : "", *name = given->name ? given->name : "";
    if (isnan(given->alpha) && chosen->alpha[k] != 0 &&
        (!previous || previous->solution.alpha[k] != chosen->alpha[k]))
      report(reporter, NOTICE_REMARK, "%s: chose alpha = %g%s%s", computation->name,
             chosen->alpha[k], link, name);
    if (isnan(given->beta) && chosen->beta[k] != 0 &&
        (!previous || previous->solution.beta[k] != chosen->beta[k]))
      report(reporter, NOTICE_REMARK, "%s: chose viscosity = %g%s%s", computation->name,
             chosen->beta[k], link, name);
  }
}
