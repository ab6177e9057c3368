#include "cli/build/steps.h"

#include "base/hash.h"
#include "base/unicode.h"
#include "cli/build/project.h"
#include "manuscript/text/dictionary.h"
#include "manuscript/text/latex.h"
#include "manuscript/text/names.h"

#include <inttypes.h>
#include <sys/stat.h>

// A small file is known by its contents, and a large one by its size and time.
static bool fingerprint(const char *path, Text *out, Error *error) {
  SCRATCH scratch = {0};
  Text contents = {.arena = &scratch};
  struct stat status;
  if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
    return true;
  if (status.st_size > MAX_INPUT_BYTES)
    text_printf(&contents, "%lld %lld", (long long)status.st_size, (long long)status.st_mtime);
  else
    TRY(file_read(path, MAX_INPUT_BYTES, &contents, error));
  text_printf(out, "%016" PRIx64 " %s\n", hash_bytes(contents.bytes, contents.length), path);
  return arena_ok(&scratch, error);
}

static bool fingerprint_inputs(const char *folder, Text *out, Error *error) {
  Names entries;
  TRY(folder_list(out->arena, folder, &entries, error));
  for (size_t i = 0; i < entries.count; i++)
    if (string_is(entries.names[i], "experiment.yaml") ||
        string_is_any_case(entries.names[i], "published.csv"))
      TRY(fingerprint(string_format(out->arena, "%s/%s", folder, entries.names[i]), out, error));
  return true;
}

// Removes what the folder has beyond `wanted`, subfolders and all.
static bool prune(Arena *arena, const char *folder, const Names *wanted, Error *error) {
  Names entries;
  TRY(folder_list(arena, folder, &entries, error));
  for (size_t i = 0; i < entries.count; i++) {
    const char *path = string_format(arena, "%s/%s", folder, entries.names[i]);
    struct stat status;
    if (names_contain(wanted, entries.names[i]) || !*path || lstat(path, &status) != 0)
      continue;
    TRY(!S_ISDIR(status.st_mode) || prune(arena, path, &(Names){0}, error));
    TRY(file_remove(path, error));
  }
  return true;
}

// tables/ and figures/ may also hold the user's files, so this removes only what an earlier plan
// listed.
static bool prune_products(Arena *arena, const Names *stems, Error *error) {
  static const char *const patterns[][2] = {
      {"tables", "tex"}, {"figures", "tex"}, {"figures", "pdf"}};
  const char *list = "build/products";
  Text old = {.arena = arena}, new = {.arena = arena};
  TRY(!file_exists(list) || file_read(list, MAX_INPUT_BYTES, &old, error));
  for (const char *line = text_string(&old); strchr(line, '\n'); line = strchr(line, '\n') + 1) {
    const char *stem = string_trimmed(arena, line, strcspn(line, "\n"));
    for (size_t i = 0; i < COUNT(patterns) && !names_contain(stems, stem); i++)
      TRY(file_remove(string_format(arena, "%s/%s.%s", patterns[i][0], stem, patterns[i][1]),
                      error));
  }
  for (size_t i = 0; i < stems->count; i++)
    text_printf(&new, "%s\n", stems->names[i]);
  return file_update(list, &new, error);
}

typedef struct {
  Arena *arena;
  Store store;
  Text makefile, catalogue;
  Names slugs, stems;
} Planning;

static bool update(Arena *arena, const char *path, const char *contents, Error *error) {
  Text text = {.arena = arena};
  text_add(&text, contents);
  return file_update(path, &text, error);
}

// LaTeX reads a copy of text.tex, in UTF-8 and under a plain name.
static bool stage_inputs(Planning *planning, const Experiment *experiment, Error *error) {
  Arena *arena = planning->arena;
  Text inputs = {.arena = arena};
  text_printf(&inputs, "%016" PRIx64 " the program\n", planning->store.program);
  TRY(fingerprint_inputs(experiment->folder, &inputs, error));
  text_printf(&inputs, "%016" PRIx64 " data\n", experiment->pool.data_hash);
  for (size_t i = 0; i < experiment->pool.problem_count; i++)
    text_printf(&inputs, "%016" PRIx64 " tables\n", experiment->pool.problems[i]->files_hash);
  // This line changes the plan when the inputs change. Make then rereads it, and counts the steps
  // anew.
  text_printf(&planning->makefile, "# inputs %016" PRIx64 "\n",
              hash_bytes(inputs.bytes, inputs.length));
  // When the inputs change, the old results are removed at once, so that a draft cannot show them.
  const char *folder = project_file(arena, experiment, "");
  TRY(file_has(project_file(arena, experiment, "inputs"), &inputs) ||
      prune(arena, folder, &(Names){0}, error));
  const char *prose_file = string_format(arena, "%s/text.tex", experiment->folder);
  const char *prose = file_exists(prose_file) ? unicode_read_file(arena, prose_file, error) : "";
  return prose && update(arena, project_file(arena, experiment, "text.tex"), prose, error) &&
         update(arena, project_file(arena, experiment, "folder"), experiment->folder, error) &&
         file_update(project_file(arena, experiment, "inputs"), &inputs, error);
}

// Lists the runs last first, because the last ones take longest. Brief runs are put into batches
// that share a process; a batch is written as their names joined by plus signs.
static Names plan_runs(Planning *planning, const char *slug, const Store *store, const Pool *pool) {
  enum { BATCH = 32 };
  Names runs = {0};
  Text alone = {.arena = planning->arena}, shared = alone;
  text_printf(&planning->makefile, "%s.runs :=", slug);
  for (size_t i = pool->computation_count, brief = 0; i-- > 0;) {
    const char *name = store_name(planning->arena, store, pool->computations[i]);
    names_add(planning->arena, &runs, name);
    text_printf(&planning->makefile, " %s/%s", store->folder, name);
    if (computation_is_brief(pool->computations[i]))
      text_printf(&shared, "%c%s", brief++ % BATCH ? '+' : ' ', name);
    else
      text_printf(&alone, " %s", name);
  }
  text_printf(&planning->makefile, "\n%s.batches :=%s%s\n", slug, text_string(&alone),
              text_string(&shared));
  return runs;
}

static bool plan_experiment(Planning *planning, const Experiment *experiment, Error *error) {
  Arena *arena = planning->arena;
  Text *makefile = &planning->makefile;
  const char *slug = slug_of(arena, experiment->name);
  const Store store = project_store(arena, planning->store, experiment);
  names_add(arena, &planning->slugs, slug);
  text_printf(makefile, "\nEXPERIMENTS += %s\n%s.target := %s\n%s.stems :=", slug, slug,
              target_of(arena, experiment->name), slug);
  for (size_t s = 0; s < experiment->studies.count; s++) {
    const char *stem = study_stem(arena, experiment, &experiment->studies.list[s]);
    names_add(arena, &planning->stems, stem);
    text_printf(makefile, " %s", stem);
  }
  text_add(makefile, "\n");
  const Names runs = plan_runs(planning, slug, &store, &experiment->pool);
  dictionary_open_named(&planning->catalogue, experiment->name);
  dictionary_put(&planning->catalogue, "folder", project_file(arena, experiment, ""));
  dictionary_put(&planning->catalogue, "part",
                 latex_hex(arena, experiment->part ? experiment->part : ""));
  dictionary_close(&planning->catalogue);
  return arena_ok(arena, error) && stage_inputs(planning, experiment, error) &&
         prune(arena, store.folder, &runs, error);
}

bool plan_write(Arena *arena, Store store, Error *error) {
  const Text empty = {.arena = arena};
  Planning planning = {arena, store, empty, empty, {0}, {0}};
  Names names;
  TRY(project_experiments(arena, &names, error));
  text_add(&planning.makefile, "# Written by `ldg build plan`, for mk/paper.mk.\n");
  for (size_t i = 0; i < names.count; i++) {
    const Experiment *experiment = project_load(arena, names.names[i], error);
    TRY(experiment && plan_experiment(&planning, experiment, error));
  }
  TRY(prune(arena, "build/runs", &planning.slugs, error) &&
      prune(arena, "build/experiments", &planning.slugs, error));
  return prune_products(arena, &planning.stems, error) &&

         file_update("build/catalogue.tex", &planning.catalogue, error) &&
         file_update("build/plan.mk", &planning.makefile, error);
}
