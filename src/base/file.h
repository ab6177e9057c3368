// Files and folders. Writes are atomic: the text goes to a temporary file, which is then renamed.
#ifndef LDG_BASE_FILE_H
#define LDG_BASE_FILE_H

#include "base/text.h"

#include <stdio.h>

// The part of a path after its last slash.
const char *path_base(const char *path);

bool file_exists(const char *path);
bool folder_exists(const char *path);

// Appends the file's bytes to `contents`. Refuses a file of more than `limit` bytes.
bool file_read(const char *path, size_t limit, Text *contents, Error *error);

// The same for an open stream, which messages call `name`.
bool stream_read(FILE *stream, const char *name, size_t limit, Text *contents, Error *error);

// Also creates any missing parent folders.
bool file_write(const char *path, const Text *contents, Error *error);

// Does the file exist with exactly these contents?
bool file_has(const char *path, const Text *contents);

// Leaves a file with the same contents alone, so that make sees no change.
bool file_update(const char *path, const Text *contents, Error *error);

// A file that is absent already is no error.
bool file_remove(const char *path, Error *error);

// Lists all but hidden entries in natural order (test2 before test10). A missing folder is empty.
bool folder_list(Arena *arena, const char *path, Names *entries, Error *error);

#endif
