#include "cli/commands.h"

#include "cli/common/console.h"
#include "cli/common/load.h"
#include "cli/table/formats.h"
#include "driver/execute.h"

typedef void Format(Text *out, const Studies *studies);

static Format *format_of(const Options *options, Error *error) {
  static const char *const names[] = {"text", "csv", "latex", "markdown"};
  static Format *const formats[] = {table_as_text, table_as_csv, table_as_latex, table_as_markdown};
  const char *name = options->format ? options->format : options->csv ? "csv" : "text";
  TRY(!options->csv || string_is_any_case(name, "csv") ||
      REJECT(error, "--csv and --format %s ask for different formats; keep one", name));
  const size_t i = string_find(name, names, COUNT(names));
  if (i < COUNT(names))
    return formats[i];
  error_set(error, STATUS_INPUT, (Place){.file = "--format"}, "there is no format '%s'", name);
  suggest(error, name, names, COUNT(names));
  return NULL;
}

bool command_run(Arena *arena, const Options *options, Error *error) {
  Format *format = format_of(options, error);
  TRY(format);
  Studies studies;
  Console console = console_open();
  const Experiment *experiment = load_studies(arena, options, &studies, error);
  TRY(experiment && execute_checks(experiment, &studies, NULL, &console.reporter, error) &&
      execute_runs(experiment, &studies, NULL, &console.reporter, error));
  for (size_t i = 0; i < studies.run_count; i++)
    execute_report_weights(studies.runs[i]->computation,
                           i ? studies.runs[i - 1]->computation : NULL, &console.reporter);
  execute_report_tolerance(experiment, &studies, &console.reporter);
  Text out = {.arena = arena};
  format(&out, &studies);
  return console_result(&out, error) &&
         execute_succeeded(experiment, &studies, &console.reporter, error);
}
