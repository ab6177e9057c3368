#include "cli/commands.h"

#include "cli/common/console.h"
#include "cli/common/kit.h"
#include "manuscript/text/names.h"

typedef struct {
  const char *name, *templates[2]; // concatenated; with none, the file holds the program's path
} Part;

static const Part experiment_parts[] = {{"text.tex", {"text.tex"}},
                                        {"experiment.yaml", {"experiment.yaml"}}};

static const Part project_parts[] = {
    {"paper/paper.tex", {"paper.tex"}},
    {"paper/references.bib", {"references.bib"}},
    {"experiments/example/experiment.yaml", {"experiment.yaml", "claims.yaml"}},
    {".gitignore", {"gitignore"}},
    {".gitattributes", {"gitattributes"}},
    {".ldg-program", {NULL}},
    {"Makefile", {"project.mk"}}};

static bool write_part(Arena *arena, const char *program, const char *path, Part part,
                       Error *error) {
  Text contents = {.arena = arena};
  for (size_t i = 0; i < COUNT(part.templates) && part.templates[i]; i++)
    TRY(kit_read(program, string_format(arena, "templates/%s", part.templates[i]), &contents,
                 error));
  if (!part.templates[0])
    text_printf(&contents, "%s\n", program);
  return file_write(path, &contents, error);
}

// If one file cannot be written, those already written are removed.
static bool write_parts(Arena *arena, const char *invoked, const char *folder, const Part parts[],
                        size_t count, Error *error) {
  const char **paths = NEW(arena, const char *, count);
  const char *program = kit_program(arena, invoked, error);
  TRY(program && arena_ok(arena, error));
  for (size_t i = 0; i < count; i++) {
    paths[i] = string_format(arena, "%s/%s", folder, parts[i].name);
    if (file_exists(paths[i]))
      return REJECT_AT(error, (Place){.file = paths[i]},
                       "this exists already; choose another name");
  }
  const bool existed = folder_exists(folder);
  size_t written = 0;
  while (written < count && write_part(arena, program, paths[written], parts[written], error))
    written++;
  Error secondary; // The first failure is the one to report.
  for (size_t i = 0; written < count && i <= written; i++)
    if (i < written || !existed)
      (void)file_remove(i < written ? paths[i] : folder, &secondary);
  return written == count;
}

bool command_new(Arena *arena, const Options *options, Error *error) {
  const char *name = options->operands.names[0];
  if (!*name || (*name == '.' && !strchr(name, '/')))
    return REJECT(error, "an experiment's name cannot be empty or start with a dot");
  const bool in_project = !strchr(name, '/') && folder_exists("experiments");
  const char *folder = in_project ? string_format(arena, "experiments/%s", name) : name;
  TRY(write_parts(arena, options->invoked, folder, experiment_parts, COUNT(experiment_parts),
                  error));
  console_message("Wrote %s/experiment.yaml and text.tex. Try: ldg run %s", folder,
                  shell_word(arena, folder));
  return true;
}

bool command_init(Arena *arena, const Options *options, Error *error) {
  const char *folder = options->operands.names[0];
  TRY(*folder || REJECT(error, "the folder's name cannot be empty"));
  TRY(write_parts(arena, options->invoked, folder, project_parts, COUNT(project_parts), error));
  console_message("Started a paper in %s. Try: cd %s && make all", folder,
                  shell_word(arena, folder));
  return true;
}
