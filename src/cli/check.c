#include "cli/commands.h"

#include "cli/common/console.h"
#include "cli/common/load.h"
#include "driver/execute.h"
#include "experiment/folder.h"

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
  Console console = console_open();
  if (execute_checks(experiment, &(Studies){.runs = (Run *[]){&run}, .run_count = 1}, out,
                     &console.reporter, error))
    return true;
  return error->status == STATUS_MATHEMATICS &&
         FAIL(error, "%s: as printed, the check fails", experiment->file);
}

static void add_readings(Text *out, const char *file, const Names *columns) {
  text_printf(out, "%s is read as\n", file);
  FOR_EACH(column, columns->names, columns->count)
    text_printf(out, "  %s\n", *column);
}

// A fault in published.csv is left to `ldg verify` to fail on, since no run depends on that file.
static void show_columns(Experiment *experiment, Text *out) {
  const Pool *pool = &experiment->pool;
  Names shown = {0};
  FOR_EACH(readings, pool->readings, pool->audit_only ? 0 : pool->reading_count) {
    Text text = {.arena = out->arena};
    add_readings(&text, readings->file, &readings->columns);
    if (names_add_new(out->arena, &shown, text_string(&text)))
      text_add(out, text_string(&text));
  }
  Error unreadable;
  experiment->pool.warnings = (Names){0}; // Those so far have been printed.
  if (!experiment_load_publication(experiment, &unreadable))
    console_message("warning: %s", unreadable.message);
  else if (experiment->publication.count)
    add_readings(out, experiment->publication.numbers->place.file,
                 &experiment->publication.readings);
  console_warnings(&pool->warnings);
}

bool command_check(Arena *arena, const Options *options, Error *error) {
  Studies studies;
  Experiment *experiment = load_studies(arena, options, &studies, error);
  TRY(experiment);
  if (options->misprint && options->request.overrides.count)
    return REJECT(error, "--misprint checks the problem as printed, so --set cannot apply");
  Text out = {.arena = arena};
  if (!options->misprint)
    show_columns(experiment, &out);
  Console console = console_open();
  const bool passes = options->misprint
                          ? check_misprint(experiment, options->misprint, &out, error)
                          : execute_checks(experiment, &studies, &out, &console.reporter, error);
  return console_result(&out, error) && passes;
}
