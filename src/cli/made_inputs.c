#include "cli/made_inputs.h"

#include "base/unicode.h"
#include "cli/console.h"
#include "cli/project.h"

// Under `data` and `tables`: at the top, in a study or in a row. What is wrong is left to the plan
// to say.
static void add_files(Text *out, const Entry *map) {
  Error wrong;
  for (const Entry *entry = map->items; entry && entry < map->items + map->count; entry++) {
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

bool made_inputs_print(Arena *arena, Error *error) {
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
