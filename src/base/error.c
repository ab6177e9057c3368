#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

// A message that outgrows its buffer is cut short.
PRINTF_LIKE(2, 0) static void append(Error *error, const char *pattern, va_list values) {
  const size_t used = strlen(error->message);
  if (vsnprintf(error->message + used, sizeof error->message - used, pattern, values) < 0)
    error->message[used] = '\0';
}

void error_append(Error *error, const char *pattern, ...) {
  va_list values;
  va_start(values, pattern);
  append(error, pattern, values);
  va_end(values);
}

void error_set(Error *error, Status status, Place place, const char *pattern, ...) {
  error->status = status;
  error->not_finite = false;
  error->message[0] = '\0';
  if (place.file) {
    error_append(error, "%s:", place.file);
    if (place.line)
      error_append(error, "%zu:", place.line);
    if (place.line && place.column)
      error_append(error, "%zu:", place.column);
    error_append(error, " ");
  }
  va_list values;
  va_start(values, pattern);
  append(error, pattern, values);
  va_end(values);
}

void error_prefix(Error *error, const char *pattern, ...) {
  const Error cause = *error;
  error->message[0] = '\0';
  va_list values;
  va_start(values, pattern);
  append(error, pattern, values);
  va_end(values);
  error_append(error, "%s", cause.message);
}
