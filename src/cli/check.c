#include "cli/commands.h"

#include "cli/common/console.h"
#include "cli/common/execute.h"

static bool check_misprint(const Experiment *experiment, const char *name, Text *out,
                           Error *error) {
  const char **names = NEW(out->arena, const char *, experiment->misprint_count);
  TRY(arena_ok(out->arena, error));
  for (size_t i = 0; i < experiment->misprint_count; i++)
    names[i] = experiment->misprints[i].name;
  const size_t i = string_find(name, names, experiment->misprint_count);
  if (i == experiment->misprint_count) {
    error_set(error, STATUS_INPUT, (Place){.file = experiment->file}, "there is no misprint '%s'",
              name);
    suggest(error, name, names, experiment->misprint_count);
    return false;
  }
  Computation computation = {.problem = experiment->misprints[i].problem};
  Run run = {.computation = &computation};
  if (execute_checks(experiment, &(Studies){.runs = (Run *[]){&run}, .run_count = 1}, out, error))
    return true;
  return error->status == STATUS_MATHEMATICS &&
         FAIL(error, "%s: as printed, the check fails", experiment->file);
}

bool command_check(Arena *arena, const Options *options, Error *error) {
  Studies studies;
  const Experiment *experiment = execute_load(arena, options, &studies, error);
  TRY(experiment);
  if (options->misprint && options->request.overrides.count)
    return REJECT(error, "--misprint checks the problem as printed, so --set cannot apply");
  Text out = {.arena = arena};
  const bool passes = options->misprint ? check_misprint(experiment, options->misprint, &out, error)
                                        : execute_checks(experiment, &studies, &out, error);
  return console_result(&out, error) && passes;
}
