// How a function says that it failed: it fills an Error and returns false (or NULL).
#ifndef LDG_BASE_ERROR_H
#define LDG_BASE_ERROR_H

#include <stdbool.h>
#include <stddef.h>

#define PRINTF_LIKE(pattern, first) __attribute__((format(printf, pattern, first)))
#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

// Returns from the caller if `call` failed and filled an Error. Arenas own all resources, so an
// early return leaks nothing.
#define TRY(call)                                                                                  \
  do {                                                                                             \
    if (!(call))                                                                                   \
      return 0;                                                                                    \
  } while (0)

// The values are the program's exit statuses.
typedef enum { STATUS_DONE = 0, STATUS_MATHEMATICS = 1, STATUS_INPUT = 2 } Status;

typedef struct {
  Status status;
  bool not_finite; // The cause is a NaN or an infinity, which calls for other advice.
  char message[2048];
} Error;

// Lines and columns count from 1; 0 leaves that part out of a message.
typedef struct {
  const char *file;
  size_t line, column;
} Place;

void error_set(Error *error, Status status, Place place, const char *pattern, ...)
    PRINTF_LIKE(4, 5);
void error_prefix(Error *error, const char *pattern, ...) PRINTF_LIKE(2, 3);
void error_append(Error *error, const char *pattern, ...) PRINTF_LIKE(2, 3);

// Each is an expression with the value false: `return REJECT_AT(error, place, "why");`
#define REJECT_AT(error, place, ...) (error_set(error, STATUS_INPUT, place, __VA_ARGS__), false)
#define REJECT(error, ...) REJECT_AT(error, (Place){0}, __VA_ARGS__)
#define FAIL(error, ...) (error_set(error, STATUS_MATHEMATICS, (Place){0}, __VA_ARGS__), false)

#endif
