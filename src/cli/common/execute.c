#include "cli/common/execute.h"

#include "cli/common/console.h"
#include "experiment/folder.h"
#include "problem/check/check.h"
#include "study/measure.h"

#include <math.h>

Experiment *execute_load(Arena *arena, const Options *options, Studies *studies, Error *error) {
  Experiment *experiment =
      experiment_load(arena, options->operands.names[0], options->request.overrides, error);
  TRY(experiment && experiment_select(experiment, &options->request, studies, error));
  console_warnings(&experiment->pool.warnings);
  experiment->expectation_count = 0; // A user who asks for runs sees even expected warnings.
  return experiment;
}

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

bool execute_checks(const Experiment *experiment, const Studies *studies, Text *report,
                    Error *error) {
  static const char *const prefixes[] = {"ok", "warning", "error"};
  bool passes = true;
  for (size_t i = 0; i < studies->run_count; i++) {
    const Run *run = studies->runs[i];
    if (run_external(run) && report && run == run->row->runs)
      text_printf(report, "%s\n  ok: row %s has errors on %zu mesh%s, and no problem to check\n",
                  run->row->file, run->row->label, run->row->count,
                  run->row->count == 1 ? "" : "es");
    if (run_external(run) || !is_first_with_its_problem(studies, i))
      continue;
    Findings findings;
    TRY(check_problem(experiment->pool.arena, run->computation->problem, &findings, error));
    passes = passes && findings_pass(&findings);
    const char *name = problem_name(experiment, studies, run);
    if (report)
      text_printf(report, "%s\n", name);
    FOR_EACH(finding, findings.findings, findings.count) {
      if (report)
        text_printf(report, "  %s: %s\n", prefixes[finding->severity], finding->message);
      else if (finding->severity == FINDING_ERROR ||
               (finding->severity == FINDING_WARNING &&
                !experiment_expects(experiment, run->computation->problem, NULL, finding->message)))
        console_message("%s: %s: %s", prefixes[finding->severity], name, finding->message);
    }
  }
  return passes || FAIL(error,
                        "%s: the check failed; correct F, the data or 'exact', or have the source "
                        "term derived with 'manufactured: true'",
                        experiment->file);
}

static bool compute(const Experiment *experiment, Computation *computation, Meter *meter,
                    Error *error) {
  meter_next(meter, computation->name);
  const bool solved =
      computation_solve(experiment->pool.arena, computation, &meter->progress, error);
  meter_clear(meter);
  if (solved && !computation->failure && *computation->solution.warning &&
      !experiment_expects(experiment, NULL, computation, computation->solution.warning))
    console_message("warning: %s: %s: %s", experiment->file, computation->name,
                    computation->solution.warning);
  return solved;
}

bool execute_computation(const Experiment *experiment, Computation *computation, Error *error) {
  Meter meter = meter_start(1);
  return compute(experiment, computation, &meter, error);
}

bool execute_runs(const Experiment *experiment, const Studies *studies, const Store *store,
                  Error *error) {
  Arena *arena = experiment->pool.arena;
  Meter meter = meter_start(studies->run_count);
  for (size_t i = 0; i < studies->run_count; i++) {
    Run *run = studies->runs[i];
    Computation *computations[] = {run->computation, run->reference};
    for (size_t n = 0; n < COUNT(computations) && computations[n] && !run->computation->failure;
         n++) {
      meter.number = i;
      if (!computations[n]->done)
        TRY(store ? store_load(arena, store, computations[n], error)
                  : compute(experiment, computations[n], &meter, error));
    }
    TRY(run_measure(arena, run, error));
    if (!store && run_estimate_is_rough(run))
      console_message(
          "warning: %s: %s: its estimated error is rough, as %s may be off by %.1e itself",
          experiment->file, run_name(arena, run), computation_reference_name(arena, run->reference),
          run->reference->solution.estimate.error *
              run->reference->solution.estimate.sizes.largest);
  }
  return true;
}

bool execute_succeeded(const Experiment *experiment, const Studies *studies, Error *error) {
  size_t failed = 0;
  for (size_t i = 0; i < studies->run_count; i++)
    if (studies->runs[i]->failure) {
      console_message("error: %s: %s: %s", experiment->file,
                      run_name(experiment->pool.arena, studies->runs[i]),
                      studies->runs[i]->failure);
      failed++;
    }
  return !failed ||
         FAIL(error, "%s: %zu of %zu runs failed", experiment->file, failed, studies->run_count);
}

void execute_report_weights(const Computation *computation, const Computation *previous) {
  if (computation->failure || computation->external)
    return;
  const Solution *chosen = &computation->solution;
  for (size_t k = 0; k < computation->problem->system.count; k++) {
    const Pde *given = &computation->problem->system.of[k];
    const char *link = given->name ? " for " : "", *name = given->name ? given->name : "";
    if (isnan(given->alpha) && chosen->alpha[k] != 0 &&
        (!previous || previous->solution.alpha[k] != chosen->alpha[k]))
      console_message("%s: chose alpha = %g%s%s", computation->name, chosen->alpha[k], link, name);
    if (isnan(given->beta) && chosen->beta[k] != 0 &&
        (!previous || previous->solution.beta[k] != chosen->beta[k]))
      console_message("%s: chose viscosity = %g%s%s", computation->name, chosen->beta[k], link,
                      name);
  }
}
