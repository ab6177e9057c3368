// What a table of numbers is read for, and where its warnings and its error go.
#ifndef LDG_PUBLISHED_READING_H
#define LDG_PUBLISHED_READING_H

#include "base/file.h"
#include "formula/scope.h"

typedef enum {
  USE_COMPARING, // The numbers are compared with runs, so the solver must know each quantity.
  USE_DATA,      // They are another program's errors.
  USE_AUDIT,     // Only the orders are checked against the errors, so any norm will do.
  USE_IMPORT,    // Any norm will do, and a field that cannot be read is left out with a warning.
} Use;

typedef struct {
  Scope *constants;
  Use use;
  Names *warnings;
  Error *error;
} TableReading;

// Adds a copy of the warning, unless it has been given already.
static inline void reading_warn(const TableReading *reading, const char *warning) {
  Arena *arena = reading->constants->graph->arena;
  if (!names_contain(reading->warnings, warning))
    names_add(arena, reading->warnings, string_format(arena, "%s", warning));
}

#endif
