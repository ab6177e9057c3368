// What a table of numbers is read for, and where its warnings and its error go.
#ifndef LDG_TABULAR_HEADER_READING_H
#define LDG_TABULAR_HEADER_READING_H

#include "base/file.h"
#include "input/quantity.h"

typedef enum {
  USE_COMPARING, // The numbers are compared with runs, which must have each quantity.
  USE_DATA,      // They are another program's results.
  USE_AUDIT,     // Only the orders are checked against the errors, so any norm will do.
  USE_IMPORT,    // Any norm will do, and a field that cannot be read is left out with a warning.
} Use;

typedef struct {
  Scope *constants;
  Use use;
  Names *warnings;
  Error *error;
  Entry *columns;          // what the columns are stated to mean; may be NULL
  const Quantities *shown; // by the runs that the numbers are compared with; may be NULL
} TableReading;

// Adds a copy of the warning, unless it has been given already.
static inline void reading_warn(const TableReading *reading, const char *warning) {
  Arena *arena = reading->constants->graph->arena;
  if (!names_contain(reading->warnings, warning))
    names_add(arena, reading->warnings, string_format(arena, "%s", warning));
}

#endif
