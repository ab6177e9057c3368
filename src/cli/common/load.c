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

Experiment *load_experiment(Arena *arena, const Options *options, Error *error) {
  const char *path = options->operands.names[0];
  const List overrides = options->request.overrides;
  Experiment *experiment = string_is(path, "-") ? read_standard_input(arena, overrides, error)
                                                : experiment_load(arena, path, overrides, error);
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
