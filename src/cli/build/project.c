#include "cli/build/project.h"

#include "base/unicode.h"
#include "cli/common/console.h"
#include "experiment/folder.h"
#include "manuscript/text/names.h"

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
  TRY(file_exists(string_format(arena, "%s/experiment.yaml", folder)) ||
      file_exists(string_format(arena, "%s/published.csv", folder)) ||
      REJECT_AT(error, (Place){.file = folder},
                "the folder has no experiment.yaml; add one, or move the folder away"));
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

// Lists the files under `data` and `tables`, whether at the top, in a study or in a row. Invalid
// entries are skipped, because the plan reports them.
static void add_files(Text *out, const Entry *map) {
  Error wrong;
  FOR_EACH(entry, map->items, map->count) {
    const size_t key = entry->key ? string_find(entry->key, key_names, KEYS) : KEYS;
    for (size_t i = 0; i < (key == KEY_TABLES ? entry->count : key == KEY_DATA); i++) {
      const char *path = entry_path(out->arena, key == KEY_DATA ? entry : &entry->items[i], &wrong);
      if (path)
        text_printf(out, "%s\n", path);
    }
    for (size_t i = 0; (key == KEY_STUDIES || key == KEY_ROWS) && i < entry->count; i++)
      add_files(out, &entry->items[i]);
  }
}

bool project_print_inputs(Arena *arena, Error *error) {
  Names names;
  Text out = {.arena = arena};
  TRY(project_experiments(arena, &names, error));
  for (size_t i = 0; i < names.count; i++) {
    Error wrong;
    const char *file = string_format(arena, "experiments/%s/experiment.yaml", names.names[i]);
    const char *text = unicode_read_file(arena, file, &wrong);
    const Entry *root = text ? yaml_read_entries(arena, file, text, &wrong) : NULL;
    if (root)
      add_files(&out, root);
  }
  return console_result(&out, error);
}
