#include "base/text.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

bool text_reserve(Text *text, size_t more) {
  if (text->length + more < text->capacity)
    return true;
  const size_t capacity = 2 * text->length + more + 32;
  char *bytes = NEW(text->arena, char, capacity);
  if (!bytes)
    return false;
  if (text->length)
    memcpy(bytes, text->bytes, text->length);
  text->bytes = bytes;
  text->capacity = capacity;
  return true;
}

void text_append(Text *text, const char *bytes, size_t length) {
  if (!text_reserve(text, length))
    return;
  memcpy(text->bytes + text->length, bytes, length);
  text->length += length;
  text->bytes[text->length] = '\0';
}

void text_add(Text *text, const char *string) {
  text_append(text, string, strlen(string));
}

// Most texts are short, and are then formatted only once.
PRINTF_LIKE(2, 0) static void add_formatted(Text *text, const char *pattern, va_list values) {
  char first_try[256];
  va_list again;
  va_copy(again, values);
  const int length = vsnprintf(first_try, sizeof first_try, pattern, values);
  if (length >= 0 && (size_t)length < sizeof first_try)
    text_append(text, first_try, (size_t)length);
  else if (length >= 0 && text_reserve(text, (size_t)length) &&
           vsnprintf(text->bytes + text->length, (size_t)length + 1, pattern, again) == length)
    text->length += (size_t)length;
  else
    text->arena->exhausted = true;
  va_end(again);
}

void text_printf(Text *text, const char *pattern, ...) {
  va_list values;
  va_start(values, pattern);
  add_formatted(text, pattern, values);
  va_end(values);
}

const char *text_string(const Text *text) {
  return text->bytes ? text->bytes : "";
}

const char *string_format(Arena *arena, const char *pattern, ...) {
  Text text = {.arena = arena};
  va_list values;
  va_start(values, pattern);
  add_formatted(&text, pattern, values);
  va_end(values);
  return text_string(&text);
}

const char *string_trimmed(Arena *arena, const char *bytes, size_t length) {
  while (length && isspace((unsigned char)bytes[length - 1]))
    length--;
  for (; length && isspace((unsigned char)*bytes); length--)
    bytes++;
  Text text = {.arena = arena};
  text_append(&text, bytes, length);
  return text_string(&text);
}

// The first letter settles most comparisons, and saves a call in each search of a table.
bool string_is(const char *a, const char *b) {
  return *a == *b && strcmp(a, b) == 0;
}

bool string_is_any_case(const char *a, const char *b) {
  return strcasecmp(a, b) == 0;
}

bool string_starts(const char *string, const char *prefix) {
  return !*prefix || (*string == *prefix && strncmp(string, prefix, strlen(prefix)) == 0);
}

bool string_ends(const char *string, const char *suffix) {
  const size_t length = strlen(string), tail = strlen(suffix);
  return length >= tail && string_is(string + length - tail, suffix);
}

const char *string_of_double(Arena *arena, double value) {
  for (int digits = 15;; digits++) {
    const char *string = string_format(arena, "%.*g", digits, value);
    if (digits == 17 || strtod(string, NULL) == value)
      return string;
  }
}

bool names_add(Arena *arena, Names *names, const char *name) {
  return PUSH(arena, names->names, names->count, name);
}

bool names_contain(const Names *names, const char *name) {
  for (size_t i = 0; i < names->count; i++)
    if (string_is(names->names[i], name))
      return true;
  return false;
}

bool names_add_new(Arena *arena, Names *names, const char *name) {
  return !names_contain(names, name) && names_add(arena, names, name);
}

const char *names_in_words(Arena *arena, const Names *names) {
  enum { MOST_SHOWN = 20 };
  Text text = {.arena = arena};
  for (size_t i = 0; i < names->count && i < MOST_SHOWN; i++)
    text_printf(&text, "%s%s",
                i == 0                 ? ""
                : i + 1 < names->count ? ", "
                                       : " and ",
                names->names[i]);
  if (names->count > MOST_SHOWN)
    text_printf(&text, " and %zu more", names->count - MOST_SHOWN);
  return text_string(&text);
}

size_t string_find(const char *name, const char *const names[], size_t count) {
  size_t i = 0;
  while (i < count && !(names[i] && string_is_any_case(name, names[i])))
    i++;
  return i;
}

// Can `edits` insertions, deletions, changes or swaps of neighbours turn a into b?
static bool within_edits(const char *a, const char *b, int edits) {
  for (; *a && tolower((unsigned char)*a) == tolower((unsigned char)*b); a++)
    b++;
  if (!*a || !*b)
    return strlen(a) + strlen(b) <= (size_t)edits;
  if (edits-- == 0)
    return false;
  return within_edits(a + 1, b, edits) || within_edits(a, b + 1, edits) ||
         within_edits(a + 1, b + 1, edits) ||
         (a[0] == b[1] && a[1] == b[0] && within_edits(a + 2, b + 2, edits));
}

const char *string_near(const char *typed, const char *const names[], size_t count) {
  const int most_edits = strlen(typed) > 4 ? 2 : strlen(typed) > 1;
  for (int edits = 0; edits <= most_edits; edits++)
    for (size_t i = 0; i < count; i++)
      if (names[i] && within_edits(typed, names[i], edits))
        return names[i];
  return NULL;
}

void suggest(Error *error, const char *typed, const char *const names[], size_t count) {
  if (string_near(typed, names, count)) {
    error_append(error, "; did you mean '%s'?", string_near(typed, names, count));
    return;
  }
  const char *separator = "; choose from ";
  for (size_t i = 0; i < count; i++)
    if (names[i]) {
      error_append(error, "%s%s", separator, names[i]);
      separator = ", ";
    }
}
