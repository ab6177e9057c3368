// What a table of numbers is read for, and where its faults are told.
#ifndef LDG_PUBLISHED_READING_H
#define LDG_PUBLISHED_READING_H

#include "base/file.h"
#include "formula/scope.h"

// What the numbers are for.
typedef enum {
  USE_COMPARING, // with our runs, so each has to be of a quantity that we have
  USE_DATA,      // as another program's errors
  USE_AUDIT,     // of the orders, so any norm will do
  USE_IMPORT,    // likewise, and what cannot be placed is only a warning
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
