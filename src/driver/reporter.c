#include "driver/reporter.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void report(Reporter *reporter, Notice notice, const char *pattern, ...) {
  static const char *const prefixes[] = {"", "note: ", "warning: ", "error: "};
  char line[2 * sizeof(Error)];
  const size_t start = strlen(prefixes[notice]);
  memcpy(line, prefixes[notice], start + 1);
  va_list values;
  va_start(values, pattern);
  const int length = vsnprintf(line + start, sizeof line - start, pattern, values);
  va_end(values);
  if (length >= 0)
    reporter->tell(reporter, notice, line);
}

void report_warnings(Reporter *reporter, const Names *warnings) {
  FOR_EACH(warning, warnings->names, warnings->count)
    report(reporter, NOTICE_WARNING, "%s", *warning);
}
