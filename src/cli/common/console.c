#include "cli/common/console.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

static const double first_delay = 0.5, interval = 0.1; // seconds

bool console_result(const Text *text, Error *error) {
  TRY(arena_ok(text->arena, error));
  return (fputs(text_string(text), stdout) >= 0 && fflush(stdout) == 0) ||
         REJECT(error, "cannot write the results: %s", strerror(errno));
}

// If standard error fails, there is nowhere left to say so.
void console_message(const char *pattern, ...) {
  char line[2 * sizeof(Error)];
  va_list values;
  va_start(values, pattern);
  const int length = vsnprintf(line, sizeof line, pattern, values);
  va_end(values);
  if (length >= 0)
    (void)fprintf(stderr, "%s\n", line);
}

void console_warnings(const Names *warnings) {
  for (size_t i = 0; i < warnings->count; i++)
    console_message("warning: %s", warnings->names[i]);
}

static double now(void) {
  struct timespec time = {0};
  return clock_gettime(CLOCK_MONOTONIC, &time) == 0
             ? (double)time.tv_sec + 1e-9 * (double)time.tv_nsec
             : 0;
}

static void show(Progress *progress, double share) {
  Meter *meter = (Meter *)progress;
  if (!meter->terminal || now() < meter->next_time)
    return;
  meter->next_time = now() + interval;
  meter->visible = true;
  (void)fprintf(stderr, "\r\033[K[%zu/%zu] %.56s: %.0f%%", meter->number, meter->count, meter->name,
                100 * share);
}

Meter meter_start(size_t count) {
  return (Meter){.progress = {show},
                 .count = count,
                 .terminal = isatty(STDERR_FILENO),
                 .next_time = now() + first_delay};
}

void meter_next(Meter *meter, const char *name) {
  meter->name = name;
  meter->number++;
  show(&meter->progress, 0);
}

void meter_clear(Meter *meter) {
  if (meter->visible)
    (void)fputs("\r\033[K", stderr);
  meter->visible = false;
}
