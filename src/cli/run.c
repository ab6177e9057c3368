#include "cli/commands.h"

#include "cli/common/console.h"
#include "cli/common/execute.h"
#include "cli/table/formats.h"

bool command_run(Arena *arena, const Options *options, Error *error) {
  Studies studies;
  const Experiment *experiment = execute_load(arena, options, &studies, error);
  TRY(experiment && execute_checks(experiment, &studies, NULL, error) &&
      execute_runs(experiment, &studies, NULL, error));
  for (size_t i = 0; i < studies.run_count; i++)
    execute_report_weights(studies.runs[i]->computation,
                           i ? studies.runs[i - 1]->computation : NULL);
  Text out = {.arena = arena};
  (options->csv ? table_as_csv : table_as_text)(&out, &studies);
  return console_result(&out, error) && execute_succeeded(experiment, &studies, error);
}
