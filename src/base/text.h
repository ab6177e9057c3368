// Strings that live in an arena. If memory runs out they are cut short, and arena_ok() fails.
#ifndef LDG_BASE_TEXT_H
#define LDG_BASE_TEXT_H

#include "base/arena.h"

#include <stdint.h>

// Start one with `Text text = {.arena = arena}`.
typedef struct {
  Arena *arena;
  char *bytes;
  size_t length, capacity;
} Text;

bool text_reserve(Text *text, size_t more);
void text_append(Text *text, const char *bytes, size_t length);
void text_add(Text *text, const char *string);
void text_printf(Text *text, const char *pattern, ...) PRINTF_LIKE(2, 3);
const char *text_string(const Text *text);

const char *string_format(Arena *arena, const char *pattern, ...) PRINTF_LIKE(2, 3);
const char *string_trimmed(Arena *arena, const char *bytes, size_t length);
bool string_is(const char *a, const char *b);
bool string_is_any_case(const char *a, const char *b);
bool string_starts(const char *string, const char *prefix);
bool string_ends(const char *string, const char *suffix);

// The fewest digits that read back as the same double.
const char *string_of_double(Arena *arena, double value);

typedef struct {
  const char **names;
  size_t count;
} Names;

// A failure also marks the arena, so callers may leave the check to arena_ok().
bool names_add(Arena *arena, Names *names, const char *name);
bool names_contain(const Names *names, const char *name);

// Adds a name unless the list has it already. Returns whether it was added.
bool names_add_new(Arena *arena, Names *names, const char *name);

// "a, b and c". A long list ends as in "and 7 more".
const char *names_in_words(Arena *arena, const Names *names);

// The index of `name` in `names`, ignoring letter case, or `count` if it is not there.
size_t string_find(const char *name, const char *const names[], size_t count);

// The name of which `typed` could be a misspelling; NULL if there is none.
const char *string_near(const char *typed, const char *const names[], size_t count);

// Appends "; did you mean 'x'?" if one of `names` is close, or else lists them.
void suggest(Error *error, const char *typed, const char *const names[], size_t count);

#endif
