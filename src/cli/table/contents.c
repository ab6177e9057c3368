#include "cli/table/contents.h"

Quantities contents_quantities(Arena *arena, const Study *study) {
  Quantities printed = {0};
  FOR_EACH(quantity, study->shown.items, study->shown.count)
    quantities_add(arena, &printed, *quantity);
  FOR_EACH(row, study->rows, study->rows->runs->settings.of[KEY_NORMS] ? 0 : study->count)
    FOR_EACH(quantity, row->quantities.items, row->file ? row->quantities.count : 0)
      if (quantity->kind == QUANTITY_VALUE && !quantity_describes_the_mesh(*quantity))
        quantities_add(arena, &printed, *quantity);
  return printed;
}

const char *contents_heading(Arena *arena, Quantity quantity) {
  const Norm norm = norm_named(quantity.name);
  const bool needs_a_noun = quantity.kind == QUANTITY_ERROR && !string_ends(quantity.name, "error");
  return string_format(arena, "%s%s", norm < NORMS ? norm_headings[norm] : quantity.name,
                       needs_a_noun ? " error" : "");
}

const char *contents_sweep(const Study *study) {
  for (size_t r = 0; r < study->count && !study->sweep; r++) {
    const External *external = run_external(study->rows[r].runs);
    if (external && external->first->value)
      return swept_heading(external->first->swept);
  }
  return study->sweep;
}

const char *contents_swept(const Run *run) {
  const External *external = run_external(run);
  return external && external->first->value ? external->first->value : run->value;
}

size_t contents_cells(const Run *run) {
  const External *external = run_external(run);
  return external && external->first->count ? external->first->count : run->computation->mesh.cells;
}

bool contents_are_estimated(const Study *study) {
  FOR_EACH(row, study->rows, study->count)
    if (row->runs->reference)
      return true;
  return false;
}
