#include "cli/common/kit.h"

#include "base/unicode.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// Each style's path in a paper and in build/kit, and then its path in the kit.
static const char *const styles[][2] = {{"figures/style.gp", "figures/style.gp"},
                                        {"figures/panels.gp", "figures/panels.gp"},
                                        {"figures/study.gp", "legacy/styles/study.gp"},
                                        {"paper/ldg.sty", "legacy/styles/ldg.sty"},
                                        {"tables/ldgtable.sty", "legacy/styles/ldgtable.sty"}};
static const char *const rules[] = {"mk/paper.mk", "mk/require.sh"};
static const char *const folders[] = {"mk/steps", "latex", "legacy/steps"};

// Finds a program on the PATH, as a shell does. An empty entry of the PATH is the current folder.
static const char *search_path(Arena *arena, const char *name) {
  for (const char *entry = getenv("PATH"); entry;) {
    const int length = (int)strcspn(entry, ":");
    const char *path = string_format(arena, "%.*s%s%s", length, entry, length ? "/" : "", name);
    if (access(path, X_OK) == 0 && !folder_exists(path))
      return path;
    entry = entry[length] ? entry + length + 1 : NULL;
  }
  return "";
}

const char *kit_program(Arena *arena, const char *invoked, Error *error) {
  char *path = realpath(strchr(invoked, '/') ? invoked : search_path(arena, invoked), NULL);
  TRY(path ||
      REJECT(error, "cannot find the program's own file, '%s'; call it by its path", invoked));
  const char *kept = arena_adopt(arena, path, free);
  return arena_ok(arena, error) ? kept : NULL;
}

static const char *kit_folder(Arena *arena, const char *program, Error *error) {
  static const char *const places[] = {"../share/ldg", "..", "../.."};
  const int length = (int)(strrchr(program, '/') - program);
  for (size_t i = 0; i < COUNT(places); i++) {
    const char *folder = string_format(arena, "%.*s/%s", length, program, places[i]);
    if (file_exists(string_format(arena, "%s/%s", folder, rules[0])))
      return folder;
  }
  (void)REJECT(error, "the styles and templates are missing from %.*s/%s; run 'make install' again",
               length, program, places[0]);
  return NULL;
}

bool kit_read(const char *program, const char *name, Text *contents, Error *error) {
  SCRATCH scratch = {0};
  const char *folder = kit_folder(&scratch, program, error);
  return folder && file_read(string_format(&scratch, "%s/%s", folder, name), MAX_INPUT_BYTES,
                             contents, error);
}

// Copies the kit's file `source` to build/kit/NAME. Without a source, copies the paper's own NAME.
static bool install(const char *program, const char *name, const char *source, Error *error) {
  SCRATCH scratch = {0};
  Text contents = {.arena = &scratch};
  TRY(source ? kit_read(program, source, &contents, error)
             : file_read(name, MAX_INPUT_BYTES, &contents, error));
  return file_update(string_format(&scratch, "build/kit/%s", name), &contents, error);
}

static bool install_folder(const char *program, const char *name, Error *error) {
  SCRATCH scratch = {0};
  const char *kit = kit_folder(&scratch, program, error);
  Names files;
  TRY(kit && folder_list(&scratch, string_format(&scratch, "%s/%s", kit, name), &files, error));
  for (size_t i = 0; i < files.count; i++) {
    const char *file = string_format(&scratch, "%s/%s", name, files.names[i]);
    TRY(install(program, file, file, error));
  }
  return true;
}

bool kit_install(const char *program, Error *error) {
  for (size_t i = 0; i < COUNT(styles); i++)
    TRY(install(program, styles[i][0], file_exists(styles[i][0]) ? NULL : styles[i][1], error));
  for (size_t i = 0; i < COUNT(rules); i++)
    TRY(install(program, rules[i], rules[i], error));
  for (size_t i = 0; i < COUNT(folders); i++)
    TRY(install_folder(program, folders[i], error));
  return true;
}
