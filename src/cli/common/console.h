// All that the program prints: results to standard output, messages and progress to standard error.
#ifndef LDG_CLI_COMMON_CONSOLE_H
#define LDG_CLI_COMMON_CONSOLE_H

#include "base/file.h"
#include "solve/common/progress.h"

bool console_result(const Text *text, Error *error);
void console_message(const char *pattern, ...) PRINTF_LIKE(1, 2);
void console_warnings(const Names *warnings);

// A progress line. It appears only on a terminal, and only once the work has taken a while.
typedef struct {
  Progress progress;
  const char *name;
  size_t number, count;
  bool terminal, visible;
  double next_time;
} Meter;

Meter meter_start(size_t count);
void meter_next(Meter *meter, const char *name);
void meter_clear(Meter *meter);

#endif
