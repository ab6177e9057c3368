#include "base/file.h"

#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool reject_errno(Error *error, const char *path, const char *verb) {
  return REJECT_AT(error, (Place){.file = path}, "cannot %s: %s", verb, strerror(errno));
}

const char *path_base(const char *path) {
  return strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
}

bool file_exists(const char *path) {
  struct stat status;
  return lstat(path, &status) == 0;
}

bool folder_exists(const char *path) {
  struct stat status;
  return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool stream_read(FILE *stream, const char *name, size_t limit, Text *contents, Error *error) {
  struct stat status;
  if (fstat(fileno(stream), &status) == 0 && (size_t)status.st_size <= limit)
    text_reserve(contents, (size_t)status.st_size);
  char chunk[1 << 14];
  size_t total = 0;
  for (size_t length = sizeof chunk; length == sizeof chunk && total <= limit; total += length) {
    length = fread(chunk, 1, sizeof chunk, stream);
    text_append(contents, chunk, length);
  }
  if (ferror(stream))
    return reject_errno(error, name, "read");
  if (total > limit)
    return REJECT_AT(error, (Place){.file = name},
                     "the file is larger than the limit of %zu KiB; shorten it, or split it",
                     limit >> 10);
  return arena_ok(contents->arena, error);
}

bool file_read(const char *path, size_t limit, Text *contents, Error *error) {
  FILE *file = fopen(path, "rb");
  if (!file)
    return reject_errno(error, path, "read");
  const bool is_read = stream_read(file, path, limit, contents, error);
  return (fclose(file) == 0 || reject_errno(error, path, "read")) && is_read;
}

static bool create_parents(const char *path, Error *error) {
  SCRATCH scratch = {0};
  for (const char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
    const char *parent = string_format(&scratch, "%.*s", (int)(slash - path), path);
    TRY(arena_ok(&scratch, error));
    if (mkdir(parent, 0777) != 0 && errno != EEXIST)
      return reject_errno(error, parent, "create the folder");
  }
  return true;
}

static bool write_whole(const char *path, const Text *contents) {
  FILE *file = fopen(path, "wb");
  if (!file)
    return false;
  const bool written = fwrite(text_string(contents), 1, contents->length, file) == contents->length;
  return fclose(file) == 0 && written;
}

bool file_write(const char *path, const Text *contents, Error *error) {
  SCRATCH scratch = {0};
  const char *temporary = string_format(&scratch, "%s.%ld.tmp", path, (long)getpid());
  TRY(arena_ok(contents->arena, error) && arena_ok(&scratch, error) && create_parents(path, error));
  if (write_whole(temporary, contents) && rename(temporary, path) == 0)
    return true;
  reject_errno(error, path, "write");
  (void)remove(temporary); // It may never have been created.
  return false;
}

bool file_has(const char *path, const Text *contents) {
  SCRATCH scratch = {0};
  Text old = {.arena = &scratch};
  Error unreadable;
  return file_read(path, contents->length, &old, &unreadable) && old.length == contents->length &&
         memcmp(text_string(&old), text_string(contents), old.length) == 0;
}

bool file_update(const char *path, const Text *contents, Error *error) {
  return file_has(path, contents) ? arena_ok(contents->arena, error)
                                  : file_write(path, contents, error);
}

bool file_remove(const char *path, Error *error) {
  return remove(path) == 0 || errno == ENOENT || reject_errno(error, path, "remove");
}

// Runs of digits compare as numbers.
static int in_natural_order(const struct dirent **first, const struct dirent **second) {
  const char *a = (*first)->d_name, *b = (*second)->d_name;
  for (; *a && *b; a++, b++) {
    const bool numbers = isdigit((unsigned char)*a) && isdigit((unsigned char)*b);
    const size_t m = strspn(a, "0123456789"), n = strspn(b, "0123456789");
    if (numbers && *a != '0' && *b != '0' && m != n)
      return m < n ? -1 : 1;
    if (*a != *b)
      break;
  }
  return (unsigned char)*a - (unsigned char)*b;
}

bool folder_list(Arena *arena, const char *path, Names *entries, Error *error) {
  *entries = (Names){0};
  struct dirent **found = NULL;
  const int count = scandir(path, &found, NULL, in_natural_order);
  if (count < 0)
    return errno == ENOENT || reject_errno(error, path, "list");
  for (int i = 0; i < count; i++) {
    if (found[i]->d_name[0] != '.')
      (void)names_add(arena, entries, string_format(arena, "%s", found[i]->d_name));
    free(found[i]);
  }
  free(found);
  return arena_ok(arena, error);
}
