#include "cli/build/build.h"

#include "cli/build/project.h"
#include "cli/build/steps.h"
#include "cli/common/console.h"
#include "cli/common/kit.h"
#include "cli/common/verdicts.h"
#include "driver/execute.h"
#include "legacy/writers.h"
#include "manuscript/text/names.h"
#include "manuscript/verdicts/tallies.h"

// From CHECK on, a step is followed by an experiment's slug. RUN also takes the names of runs.
typedef enum {
  KIT,
  PLAN,
  INPUTS,
  VERIFY,
  DRAFT,
  LEGACY_INDEX,
  CHECK,
  REPORT,
  LEGACY_REPORT,
  RUN,
  STEPS
} Step;
static const char *const step_names[STEPS] = {"kit",           "plan",         "inputs", "verify",
                                              "draft",         "legacy-index", "check",  "report",
                                              "legacy-report", "run"};

static Experiment *load_by_slug(Arena *arena, const char *slug, Error *error) {
  Names names;
  TRY(project_experiments(arena, &names, error));
  for (size_t i = 0; i < names.count; i++)
    if (string_is(slug_of(arena, names.names[i]), slug))
      return project_load(arena, names.names[i], error);
  (void)REJECT(error, "experiments/ has no folder for '%s'; run make again", slug);
  return NULL;
}

static bool build_check(Arena *arena, const Experiment *experiment, Error *error) {
  Console console = console_open();
  console_warnings(&experiment->pool.warnings);
  return execute_checks(experiment, &experiment->studies, NULL, &console.reporter, error) &&
         file_write(project_file(arena, experiment, "checked"), &(Text){.arena = arena}, error);
}

// A failed solve is stored like any other result. The build fails later, when it reports on the
// run.
static bool build_run(Arena *arena, const Experiment *experiment, const Store *store,
                      const char *name, Error *error) {
  Console console = console_open();
  for (size_t i = 0; i < experiment->pool.computation_count; i++) {
    Computation *computation = experiment->pool.computations[i];
    if (string_is(store_name(arena, store, computation), name))
      return execute_computation(experiment, computation, &console.reporter, error) &&
             store_save(store, computation, error);
  }
  return REJECT_AT(error, (Place){.file = experiment->file},
                   "this file or the ldg program changed during the build; run make again");
}

static bool build_experiment(Arena *arena, Step step, Store store, const Names *words,
                             Error *error) {
  Experiment *experiment = load_by_slug(arena, words->names[1], error);
  TRY(experiment);
  store = project_store(arena, store, experiment);
  for (size_t i = 2; i < words->count; i++)
    TRY(build_run(arena, experiment, &store, words->names[i], error));
  if (step == CHECK || step == RUN)
    return step == RUN || build_check(arena, experiment, error);
  Verification verification;
  Console console = console_open();
  return verify_experiment(arena, experiment, &store, &verification, error) &&
         execute_succeeded(experiment, &experiment->studies, &console.reporter, error) &&
         (step == REPORT ? report_write : report_write_legacy)(arena, &verification, error);
}

static bool write_legacy_index(Arena *arena, const Verification verifications[], size_t count,
                               Error *error) {
  Text index = {.arena = arena}, tallies = index;
  legacy_index(&index, verifications, count);
  legacy_tallies(&tallies, verifications, count);
  return file_write("build/tallies.tex", &tallies, error) &&
         file_write("build/index.tex", &index, error);
}

// Only the step VERIFY fails on a bad verdict. A draft lists the failures instead.
static bool build_verdicts(Arena *arena, Step step, Store store, Error *error) {
  Names names;
  TRY(project_experiments(arena, &names, error));
  Verification *verifications = NEW(arena, Verification, names.count);
  TRY(arena_ok(arena, error));
  for (size_t i = 0; i < names.count; i++) {
    Experiment *experiment = project_load(arena, names.names[i], error);
    TRY(experiment);
    store = project_store(arena, store, experiment);
    TRY(verify_experiment(arena, experiment, &store, &verifications[i], error));
    if (!file_exists(project_file(arena, experiment, "checked")))
      names_add(arena, &verifications[i].failures,
                string_format(arena, "%s: the check failed; 'ldg check %s' says why",
                              experiment->file, shell_word(arena, experiment->folder)));
  }
  if (step == LEGACY_INDEX)
    return write_legacy_index(arena, verifications, names.count, error);
  Text data = {.arena = arena}, summary = data;
  tallies_write(&data, verifications, names.count);
  TRY(file_update("build/verdicts.tex", &data, error));
  const bool passes = verify_conclude(&summary, verifications, names.count, false, error);
  TRY(passes || console_result(&summary, error));
  return step == DRAFT || (passes && file_write("build/verified", &summary, error));
}

bool command_build(Arena *arena, const Options *options, Error *error) {
  const Step step = (Step)string_find(options->operands.names[0], step_names, STEPS);
  const size_t count = options->operands.count;
  if (step == STEPS || (step == RUN ? count < 3 : count != 1U + (step >= CHECK)))
    return REJECT(error, "'ldg build' is for make to call; run 'make all'");
  const char *program = kit_program(arena, options->invoked, error);
  TRY(program && (step > PLAN || kit_install(program, error)));
  if (step == KIT || step == INPUTS)
    return step == KIT || project_print_inputs(arena, error);
  Store store;
  TRY(store_open(program, &store, error));
  return step == PLAN   ? plan_write(arena, store, error)
         : step < CHECK ? build_verdicts(arena, step, store, error)
                        : build_experiment(arena, step, store, &options->operands, error);
}
