// All that the program prints: results to standard output, messages and progress to standard error.
#ifndef LDG_CLI_COMMON_CONSOLE_H
#define LDG_CLI_COMMON_CONSOLE_H

#include "base/file.h"
#include "driver/reporter.h"

bool console_result(const Text *text, Error *error);
void console_message(const char *pattern, ...) PRINTF_LIKE(1, 2);
void console_warnings(const Names *warnings);

// A reporter that prints. Its line of progress appears only on a terminal, and only once the work
// has taken a while.
typedef struct {
  Reporter reporter;
  Task task;
  bool terminal, visible;
  double next_time;
} Console;

Console console_open(void);

#endif
