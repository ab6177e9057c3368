#include "cli/project.h"

#include "experiment/folder.h"
#include "manuscript/slug.h"

bool project_experiments(Arena *arena, Names *names, Error *error) {
  Names entries;
  *names = (Names){0};
  TRY(folder_list(arena, "experiments", &entries, error));
  for (size_t i = 0; i < entries.count; i++)
    if (folder_exists(string_format(arena, "experiments/%s", entries.names[i])))
      names_add(arena, names, entries.names[i]);
    else if (strstr(entries.names[i], ".yaml") || strstr(entries.names[i], ".yml"))
      return REJECT(error,
                    "experiments/%s is in no folder; move it to experiments/NAME/experiment.yaml",
                    entries.names[i]);
  return arena_ok(arena, error);
}

Experiment *project_load(Arena *arena, const char *name, Error *error) {
  const char *folder = string_format(arena, "experiments/%s", name);
  if (!file_exists(string_format(arena, "%s/experiment.yaml", folder)) &&
      !file_exists(string_format(arena, "%s/published.csv", folder))) {
    (void)REJECT_AT(error, (Place){.file = folder},
                    "the folder has no experiment.yaml; add one, or move the folder away");
    return NULL;
  }
  Experiment *experiment = experiment_load(arena, folder, (List){0}, error);
  TRY(experiment && experiment_load_publication(experiment, error));
  return experiment;
}

Store project_store(Arena *arena, Store store, const Experiment *experiment) {
  store.folder = string_format(arena, "build/runs/%s", slug_of(arena, experiment->name));
  return store;
}

const char *project_file(Arena *arena, const Experiment *experiment, const char *file) {
  return string_format(arena, "build/experiments/%s/%s", slug_of(arena, experiment->name), file);
}
