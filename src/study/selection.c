#include "study/selection.h"

#include <stdlib.h>

bool selector_allows(const List *allowed, const char *name) {
  for (size_t i = 0; i < allowed->count; i++)
    if (name && string_is(allowed->items[i].source.text, name))
      return true;
  return allowed->count == 0;
}

// 1e-6 and 0.000001 are one value.
static bool allows_value(const List *allowed, const char *value) {
  char *end = NULL;
  const double number = value ? strtod(value, &end) : 0;
  for (size_t i = 0; value && *value && !*end && i < allowed->count; i++) {
    char *other_end = NULL;
    if (strtod(allowed->items[i].source.text, &other_end) == number && !*other_end)
      return true;
  }
  return selector_allows(allowed, value);
}

static bool allows_cells(const List *allowed, size_t cells) {
  for (size_t i = 0; i < allowed->count; i++) {
    char *end = NULL;
    if (strtoull(allowed->items[i].source.text, &end, 10) == cells && !*end)
      return true;
  }
  return allowed->count == 0;
}

static const char *value_of(const Run *run) {
  return run_external(run) ? run_external(run)->name : run->value ? run->value : run_accuracy(run);
}

// A swept value that is itself called "finest" keeps that name.
static bool is_finest(const Run *run) {
  FOR_EACH(other, run->row->runs, run->row->count)
    if (same_text(value_of(other), FINEST))
      return false;
  return run == row_finest(run->row);
}

bool selector_picks(const Selector *selector, const Run *run) {
  const List *values = &selector->values, *cells = &selector->cells;
  // The runs of a sweep that refines nothing all have the row's finest mesh.
  return selector_allows(&selector->studies, run->study->name) &&
         selector_allows(&selector->rows, run->row->label) &&
         (allows_value(values, value_of(run)) ||
          (selector_allows(values, FINEST) && is_finest(run))) &&
         (allows_cells(cells,
                       computation_adapts(run->computation) ? 0 : run->computation->mesh.cells) ||
          (selector_allows(cells, FINEST) &&
           (!row_finest(run->row) || run == row_finest(run->row))));
}
