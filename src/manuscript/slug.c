#include "manuscript/slug.h"

#include "base/hash.h"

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
