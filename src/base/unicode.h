// Converts input files from any common encoding to UTF-8, with \n line ends and plain spaces.
#ifndef LDG_BASE_UNICODE_H
#define LDG_BASE_UNICODE_H

#include "base/text.h"

enum { MAX_INPUT_BYTES = 1 << 20, REPLACEMENT_CHARACTER = 0xFFFD };

// Reads one character and moves past it. A broken sequence gives REPLACEMENT_CHARACTER.
uint32_t unicode_next(const char **cursor);

// The number of characters.
size_t unicode_length(const char *text);

// LaTeX's name for a Greek letter, such as "alpha" for α. NULL for any other character.
const char *unicode_greek_name(uint32_t character);
bool unicode_is_greek_name(const char *name, size_t length);

// Adds α for "alpha". Returns false for a name that is no Greek letter.
bool unicode_add_greek(Text *text, const char *name);

// Accepts UTF-8, UTF-16 and UTF-32, and falls back on Windows-1252.
const char *unicode_decode(Arena *arena, const char *file, const Text *raw, Error *error);
const char *unicode_read_file(Arena *arena, const char *path, Error *error);

#endif
