#include "manuscript/problem/phrases.h"

bool phrase_is_of(const Phrase *phrase, const char *key) {
  return string_starts(phrase->key, key) && strcspn(phrase->key, ".") == strlen(key);
}

bool phrases_contain(Phrases phrases, const Phrase *phrase) {
  for (size_t i = 0; i < phrases.count; i++)
    if (string_is(phrases.phrases[i].latex, phrase->latex))
      return true;
  return false;
}

Phrases phrases_filter(Arena *arena, Keep keep, Phrases phrases, Phrases others) {
  Phrases kept = {0};
  for (size_t i = 0; i < phrases.count; i++)
    if (phrases_contain(others, &phrases.phrases[i]) == (keep == KEEP_SHARED))
      (void)PUSH(arena, kept.phrases, kept.count, phrases.phrases[i]);
  return kept;
}
