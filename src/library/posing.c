#include "library/posing.h"

#include "base/unicode.h"
#include "driver/answer.h"
#include "driver/request.h"

#include <stdlib.h>

// What messages name in place of a file.
static const char origin[] = "<yaml>";

static const char *trimmed(Arena *arena, const char *text) {
  return string_trimmed(arena, text, strlen(text));
}

static void keep(Posing *posing, Assignment assignment) {
  Arena *arena = &posing->arena;
  (void)PUSH(arena, posing->assignments, posing->count,
             (Assignment){trimmed(arena, assignment.key), trimmed(arena, assignment.value)});
}

static Run *choose_run(Posing *posing, Error *error) {
  Arena *arena = &posing->arena;
  Request request = {0};
  FOR_EACH(set, posing->assignments, posing->count)
    TRY(request_set(
        arena, &request,
        request_entry(string_format(arena, "ldg_set %s", set->key), set->key, set->value), error));
  Text raw = {.arena = arena};
  text_add(&raw, posing->yaml);
  TRY(arena_ok(arena, error) &&
      (raw.length <= MAX_INPUT_BYTES ||
       REJECT_AT(error, (Place){.file = origin}, "the text is larger than the limit of %d KiB",
                 MAX_INPUT_BYTES >> 10)));
  const char *text = unicode_decode(arena, origin, &raw, error);
  TRY(text &&
      (posing->experiment = experiment_read(arena, origin, text, request.overrides, NULL, error)));
  return answer_choose(posing->experiment, request, error);
}

Posing *posing_create(const char *yaml, const Assignment earlier[], size_t count,
                      const Assignment *change) {
  Posing *posing = calloc(1, sizeof *posing);
  if (!posing)
    return NULL;
  Arena *arena = &posing->arena;
  posing->yaml = string_format(arena, "%s", yaml);
  FOR_EACH(assignment, earlier, count)
    if (!change || !string_is(assignment->key, trimmed(arena, change->key)))
      keep(posing, *assignment);
  if (change)
    keep(posing, *change);
  if (!arena->exhausted)
    posing->run = choose_run(posing, &posing->error);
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
