#include "cli/table/formats.h"

#include "cli/table/contents.h"
#include "study/measure.h"

#include <math.h>

// It is at least as wide as the numbers below it.
static const char *heading_of(Arena *arena, Quantity quantity) {
  return string_format(arena, "%10s", contents_heading(arena, quantity));
}

static void add_quantity(Text *out, const Run *run, Quantity quantity) {
  Arena *arena = out->arena;
  const int width = (int)strlen(heading_of(arena, quantity));
  const double value = run_quantity(run, quantity),
               order = run_quantity(run, quantity_order(quantity.name));
  if (quantity.kind == QUANTITY_VALUE) {
    text_printf(out, "  %*s", width, isnan(value) ? "-" : string_format(arena, "%.7g", value));
    return;
  }
  text_printf(out, "  %c%*s", run->reference ? '~' : ' ', width - 1,
              isnan(value) ? "-" : string_format(arena, "%.3e", value));
  text_printf(out, " %6s", isnan(order) ? "-" : string_format(arena, "%.2f", order));
}

static bool counts_steps(const Study *study) {
  for (size_t r = 0; r < study->count; r++)
    if (!study->rows[r].runs->computation->problem->steady)
      return true;
  return false;
}

static void add_run(Text *out, const Run *run, const Quantities *printed, int label_width) {
  const Computation *computation = run->computation;
  const size_t cells = contents_cells(run);
  const char *value = contents_swept(run);
  text_printf(out, "%-*s %7s %10s", label_width, run->row->label,
              run_external(run) && !cells ? "-" : string_format(out->arena, "%zu", cells),
              isnan(run_width(run)) ? "-" : string_format(out->arena, "%.4g", run_width(run)));
  if (contents_sweep(run->study))
    text_printf(out, " %12s", value ? value : "-");
  if (run->failure) {
    text_add(out, "   failed\n");
    return;
  }
  if (counts_steps(run->study))
    text_printf(out, " %9zu", computation->solution.steps);
  FOR_EACH(quantity, printed->items, printed->count)
    add_quantity(out, run, *quantity);
  text_add(out, "\n");
}

static void add_study(Text *out, const Study *study) {
  int width = 3;
  for (size_t r = 0; r < study->count; r++) {
    const int length = (int)strlen(study->rows[r].label);
    width = length > width ? length : width;
  }
  text_printf(out, "study %s%s\n%-*s %7s %10s", study->name,
              contents_are_estimated(study) ? " (~ marks an estimate from a finer run)" : "", width,
              "row", "cells", "h");
  if (contents_sweep(study))
    text_printf(out, " %12s", contents_sweep(study));
  if (counts_steps(study))
    text_printf(out, " %9s", "steps");
  const Quantities printed = contents_quantities(out->arena, study);
  FOR_EACH(quantity, printed.items, printed.count)
    text_printf(out, "  %s%s", heading_of(out->arena, *quantity),
                quantity->kind == QUANTITY_ERROR ? "  order" : "");
  text_add(out, "\n");
  for (size_t r = 0; r < study->count; r++)
    for (size_t i = 0; i < study->rows[r].count; i++)
      add_run(out, &study->rows[r].runs[i], &printed, width);
}

void table_as_text(Text *out, const Studies *studies) {
  for (size_t s = 0; s < studies->count; s++) {
    text_add(out, s ? "\n" : "");
    add_study(out, &studies->list[s]);
  }
}
