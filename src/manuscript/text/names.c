#include "manuscript/text/names.h"

#include "base/hash.h"
#include "manuscript/text/latex.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_SLUG = 60 };

// A plain name has no "--", which stands between experiment and study in a file's name.
const char *slug_of(Arena *arena, const char *name) {
  Text slug = {.arena = arena};
  for (const char *c = name; *c && slug.length < LONGEST_SLUG; c++) {
    const bool joins = c != name && (*c == '_' || (*c == '-' && c[-1] != '-' && c[1]));
    text_append(&slug, isalnum((unsigned char)*c) || joins ? c : "_", 1);
  }
  if (!*name || !string_is(text_string(&slug), name))
    text_printf(&slug, "_%08x", (unsigned)(hash_bytes(name, strlen(name)) >> 16));
  return text_string(&slug);
}

const char *target_of(Arena *arena, const char *name) {
  static const char *const taken[] = {
      "all",   "tables",        "figures",  "verify",    "test",     "lint",  "format",  "bench",
      "arxiv", "dist",          "install",  "uninstall", "clean",    "help",  "program", "unit",
      "e2e",   "check-library", "sanitize", "fuzz",      "Makefile", "FORCE", "build"};
  const bool clashes = string_find(name, taken, COUNT(taken)) < COUNT(taken);
  return string_format(arena, "%s%s", slug_of(arena, name), clashes ? ".experiment" : "");
}

const char *shell_word(Arena *arena, const char *word) {
  Text quoted = {.arena = arena};
  bool plain = *word;
  for (const char *c = word; *c; c++) {
    plain = plain && (isalnum((unsigned char)*c) || strchr("_-./", *c));
    text_append(&quoted, *c == '\'' ? "'\\''" : c, *c == '\'' ? 4 : 1);
  }
  return plain ? word : string_format(arena, "'%s'", text_string(&quoted));
}

const char *study_stem(Arena *arena, const Experiment *experiment, const Study *study) {
  return string_format(arena, "%s--%s", slug_of(arena, experiment->name),
                       slug_of(arena, study->name));
}

const char *study_file(Arena *arena, const Experiment *experiment, const Study *study,
                       const char *ending) {
  return string_format(arena, "build/experiments/%s/%s%s", slug_of(arena, experiment->name),
                       study_stem(arena, experiment, study), ending);
}

const char *experiment_heading(Arena *arena, const Experiment *experiment) {
  if (experiment->title_latex)
    return experiment->title_latex;
  return latex_text(arena, experiment->title ? experiment->title : experiment->name);
}

const char *study_heading(Arena *arena, const Experiment *experiment, const Study *study) {
  if (study->title_latex)
    return study->title_latex;
  return study->title ? latex_text(arena, study->title) : experiment_heading(arena, experiment);
}

const char *experiment_path(Arena *arena, const Experiment *experiment) {
  return latex_text(arena,
                    shell_word(arena, string_format(arena, "experiments/%s", experiment->name)));
}

const char *study_origin(Arena *arena, const Experiment *experiment, const Study *study) {
  return string_format(arena, "\\origin{%s}{%s}{%s}", experiment_path(arena, experiment),
                       latex_text(arena, shell_word(arena, study->name)),
                       latex_text(arena, target_of(arena, experiment->name)));
}
