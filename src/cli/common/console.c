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
  Console *console = (Console *)progress;
  if (!console->terminal || now() < console->next_time)
    return;
  console->next_time = now() + interval;
  console->visible = true;
  (void)fprintf(stderr, "\r\033[K[%zu/%zu] %.56s: %.0f%%", console->task.number,
                console->task.count, console->task.name, 100 * share);
}

static void work_on(Reporter *reporter, const Task *task) {
  Console *console = (Console *)reporter;
  if (console->visible)
    (void)fputs("\r\033[K", stderr);
  console->visible = false;
  if (task) {
    console->task = *task;
    show(&reporter->progress, 0);
  }
}

static void tell(Reporter *reporter, Notice notice, const char *line) {
  (void)reporter, (void)notice;
  console_message("%s", line);
}

Console console_open(void) {
  return (Console){.reporter = {{show}, tell, work_on},
                   .terminal = isatty(STDERR_FILENO),
                   .next_time = now() + first_delay};
}
