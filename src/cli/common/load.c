#include "cli/common/load.h"

#include "base/unicode.h"
#include "cli/common/console.h"
#include "experiment/folder.h"

static Experiment *read_standard_input(Arena *arena, List overrides, Error *error) {
  const char *name = "<stdin>";
  Text raw = {.arena = arena};
  TRY(stream_read(stdin, name, MAX_INPUT_BYTES, &raw, error));
  const char *text = unicode_decode(arena, name, &raw, error);
  return text ? experiment_read(arena, name, text, overrides, NULL, error) : NULL;
}

Experiment *load_path(Arena *arena, const char *path, List overrides, Error *error) {
  return string_is(path, "-") ? read_standard_input(arena, overrides, error)
                              : experiment_load(arena, path, overrides, error);
}

Experiment *load_experiment(Arena *arena, const Options *options, Error *error) {
  Experiment *experiment =
      load_path(arena, options->operands.names[0], options->request.overrides, error);
  TRY(experiment);
  experiment->expectation_count = 0;
  return experiment;
}

Experiment *load_studies(Arena *arena, const Options *options, Studies *studies, Error *error) {
  Experiment *experiment = load_experiment(arena, options, error);
  TRY(experiment && experiment_select(experiment, &options->request, studies, error));
  console_warnings(&experiment->pool.warnings);
  return experiment;
}
