#include "library/posing.h"

#include "base/unicode.h"
#include "driver/answer.h"
#include "driver/request.h"

#include <stdlib.h>

// What messages name in place of a file.
static const char origin[] = "<yaml>";

bool original_read(Arena *arena, const char *yaml, Original *original, Error *error) {
  Text raw = {.arena = arena};
  TRY(strlen(yaml) <= MAX_INPUT_BYTES ||
      REJECT_AT(error, (Place){.file = origin}, "the text is larger than the limit of %d KiB",
                MAX_INPUT_BYTES >> 10));
  text_add(&raw, yaml);
  TRY(arena_ok(arena, error) && (original->yaml = unicode_decode(arena, origin, &raw, error)));
  Error invalid; // posing_create() meets it again, unless the settings mend it.
  original->experiment = experiment_parse(arena, origin, original->yaml, (List){0}, NULL, &invalid);
  return arena_ok(arena, error);
}

static const char *trimmed(Arena *arena, const char *text) {
  return string_trimmed(arena, text, strlen(text));
}

static void keep(Posing *posing, Assignment assignment) {
  Arena *arena = &posing->arena;
  (void)PUSH(arena, posing->assignments, posing->count,
             (Assignment){trimmed(arena, assignment.key), trimmed(arena, assignment.value)});
}

// A later `cells` also replaces an earlier `accuracy`, and so on.
static bool replaces(Original original, const char *later, const char *earlier) {
  const Settings *top = original.experiment ? &original.experiment->top : NULL;
  return string_is(later, earlier) ||
         (top && keys_are_rivals(settings_key(top, later), settings_key(top, earlier)));
}

static Run *choose_run(Original original, Posing *posing, Error *error) {
  Arena *arena = &posing->arena;
  Request request = {0};
  FOR_EACH(set, posing->assignments, posing->count)
    TRY(request_set(
        arena, &request,
        request_entry(string_format(arena, "ldg_set %s", set->key), set->key, set->value), error));
  posing->experiment = original.experiment ? experiment_branch(arena, original.experiment, error)
                                           : experiment_parse(arena, origin, original.yaml,
                                                              request.overrides, NULL, error);
  TRY(posing->experiment);
  posing->experiment->expectation_count = 0; // The caller is to see expected warnings too.
  return answer_choose(posing->experiment, request, error);
}

Posing *posing_create(Original original, const Posing *earlier, const Assignment *change) {
  Posing *posing = calloc(1, sizeof *posing);
  if (!posing)
    return NULL;
  Arena *arena = &posing->arena;
  FOR_EACH(assignment, earlier ? earlier->assignments : NULL, earlier ? earlier->count : 0)
    if (!change || !replaces(original, trimmed(arena, change->key), assignment->key))
      keep(posing, *assignment);
  if (change)
    keep(posing, *change);
  if (!arena->exhausted)
    posing->run = choose_run(original, posing, &posing->error);
  if (!arena->exhausted)
    return posing;
  posing_free(posing);
  return NULL;
}

void posing_free(Posing *posing) {
  if (posing)
    arena_release(&posing->arena);
  free(posing);
}
