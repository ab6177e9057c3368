// Where messages and progress go. The command prints them, and the library keeps them.
#ifndef LDG_DRIVER_REPORTER_H
#define LDG_DRIVER_REPORTER_H

#include "base/text.h"
#include "solve/common/progress.h"

// A remark tells what was done. The other kinds ask for attention, and their lines start with their
// names, as in "warning: ".
typedef enum { NOTICE_REMARK, NOTICE_NOTE, NOTICE_WARNING, NOTICE_ERROR } Notice;

typedef struct {
  const char *name;
  size_t number, count; // as in "3 of 8"
} Task;

typedef struct Reporter Reporter;
struct Reporter {
  Progress progress; // of the task
  void (*tell)(Reporter *self, Notice notice, const char *line);
  void (*work_on)(Reporter *self, const Task *task); // NULL ends the task.
};

void report(Reporter *reporter, Notice notice, const char *pattern, ...) PRINTF_LIKE(3, 4);
void report_warnings(Reporter *reporter, const Names *warnings);

#endif
