// The name by which claims and macros call the numbers under a heading.
#ifndef LDG_TABULAR_COMMON_NAMING_H
#define LDG_TABULAR_COMMON_NAMING_H

#include "input/quantity.h"

typedef struct {
  Quantity quantity; // an error or a value
  bool is_certain;   // The heading leaves no doubt about which of the two it is.
} Named;

// Gives l2 for "L2 error", pressure for "PressureError" and cpu_time for "CPU time (s)".
Named naming_read(Arena *arena, const char *text);

// The heading that naming_read() reads as exactly this error or value: error 'u_max'.
const char *naming_heading(Arena *arena, Quantity quantity);

// The heading's words other than "error" and "order", joined by _. It may be empty.
const char *naming_subject(Arena *arena, const char *heading);

// NULL if a quantity may have this name, and otherwise the reason why not.
const char *naming_objection(Arena *arena, Quantity quantity);

#endif
