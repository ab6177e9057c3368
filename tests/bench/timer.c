// Times one solve inside the process, without start-up, reading or measuring.
// Usage: timer EXP [options of ldg solve]. The options must leave one run.
// Prints the best seconds of several repeats, the L2 and Linf errors if there is an exact solution,
// the peak memory in KiB, the estimated error, the cells, the degree, the steps, the counted work,
// and u at the points of --at. A second line has the warning, if any.
#include "cli/common/options.h"
#include "clock.h"
#include "experiment/experiment.h"
#include "experiment/folder.h"
#include "study/measure.h"

#include <gsl/gsl_errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static bool measure(Arena *arena, size_t count, char *const words[], Error *error) {
  Options options;
  Studies studies;
  TRY(options_parse(arena, count, words, SELECTING | OPTION(AT), &options, error));
  TRY(options.operands.count == 1 || REJECT(error, "name one experiment"));
  options.request.adapts = true;
  Experiment *experiment = experiment_load(arena, options.operands.names[0], (List){0}, error);
  TRY(experiment && experiment_select(experiment, &options.request, &studies, error));
  Run *run = studies.runs[0];
  TRY(studies.run_count == 1 || REJECT(error, "select one run"));
  SCRATCH solution = {0};
  double best = INFINITY;
  for (const double first = now(); now() - first < repeat_for;) {
    const double start = now();
    arena_release(&solution);
    TRY(computation_solve(&solution, run->computation, NULL, error));
    best = fmin(best, now() - start);
  }
  // getrusage() would count the memory of the Python process that this one was forked from.
  Text status = {.arena = arena};
  const Computation *computation = run->computation;
  TRY(!computation->failure || FAIL(error, "%s", computation->failure));
  TRY((!computation->problem->has_exact || run_measure(arena, run, error)) &&
      file_read("/proc/self/status", 1 << 16, &status, error));
  const char *peak = strstr(text_string(&status), "VmHWM:");
  const Solution *found = &computation->solution;
  TRY(printf("%g %.9e %.9e %ld %g %zu %zu %zu %g", best, run_value(run, "l2"),
             run_value(run, "linf"), peak ? strtol(peak + strlen("VmHWM:"), NULL, 10) : 0,
             found->estimate.error, found->u.mesh.cells, found->u.modes - 1, found->steps,
             found->work) > 0);
  for (size_t i = 0; i < options.at.count; i++)
    TRY(printf(" %.17g", piecewise_at(&found->u, strtod(options.at.items[i].source.text, NULL))) >
        0);
  return printf("\n%s", found->warning) > 0;
}

int main(int argc, char *argv[]) {
  gsl_set_error_handler_off();
  arena_keep_freed_memory();
  SCRATCH arena = {0};
  Error error = {0};
  if (measure(&arena, (size_t)argc - 1, argv + 1, &error))
    return 0;
  (void)fprintf(stderr, "timer: %s\n", error.message);
  return 2;
}
