#include "cli/commands.h"

#include "cli/common/console.h"
#include "cli/common/load.h"
#include "cli/common/verdicts.h"
#include "driver/execute.h"
#include "experiment/folder.h"

// All experiments are read and checked before any is solved, so that a typing error shows at once.
bool command_verify(Arena *arena, const Options *options, Error *error) {
  const size_t count = options->operands.count;
  Experiment **experiments = NEW(arena, Experiment *, count);
  Verification *verifications = NEW(arena, Verification, count);
  TRY(arena_ok(arena, error));
  Console console = console_open();
  for (size_t i = 0; i < count; i++) {
    Experiment *experiment = experiments[i] =
        load_path(arena, options->operands.names[i], options->request.overrides, error);
    TRY(experiment && experiment_load_publication(experiment, error));
    console_warnings(&experiment->pool.warnings);
    if (options->request.overrides.count)
      TRY(experiment_override(experiment, &options->request.overrides, error));
    TRY(execute_checks(experiment, &experiment->studies, NULL, &console.reporter, error));
  }
  for (size_t i = 0; i < count; i++)
    TRY(verify_experiment(arena, experiments[i], NULL, &verifications[i], error));
  Text out = {.arena = arena};
  const bool passes = verify_conclude(&out, verifications, count, options->csv, error);
  return console_result(&out, error) && passes;
}
