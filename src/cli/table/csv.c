#include "cli/table/formats.h"

#include "base/csv.h"
#include "study/measure.h"

static const char *status_of(const Run *run) {
  return run_external(run) ? "data" : run->failure ? "failed" : run->reference ? "estimated" : "ok";
}

// Only a column `halvings` needs the columns of a sweep, since nothing else names such a mesh.
static const char *halvings_of(const Run *run) {
  const External *external = run_external(run);
  return external && external->first->swept == SWEEPS_HALVINGS ? external->first->value : NULL;
}

// Adds the value, or the error and its order.
static void add_columns(Arena *arena, Quantities *columns, Quantity quantity) {
  if (quantities_find(columns, quantity.name))
    return;
  (void)PUSH(arena, columns->items, columns->count, quantity);
  if (quantity.kind == QUANTITY_ERROR)
    (void)PUSH(arena, columns->items, columns->count, quantity_order(quantity.name));
}

// Scripts rely on the places of the columns. So those that every table has come first, and `fixed`
// is set to their number. The other norms follow if any study chooses its norms, and then the rest.
static Quantities columns_of(Arena *arena, const Studies *studies, size_t *fixed) {
  Quantities columns = {0};
  add_columns(arena, &columns, quantity_value("steps"));
  for (Norm norm = NORM_L2; norm <= NORM_LINF; norm++)
    add_columns(arena, &columns, quantity_error(norm_names[norm]));
  *fixed = columns.count;
  FOR_EACH(study, studies->list, studies->count)
    FOR_EACH(shown, study->shown.items, study->chooses_shown ? study->shown.count : 0)
      for (Norm norm = 0; norm < NORMS && norm_named(shown->name) < NORMS; norm++)
        add_columns(arena, &columns, quantity_error(norm_names[norm]));
  FOR_EACH(study, studies->list, studies->count)
    FOR_EACH(row, study->rows, study->count)
      FOR_EACH(quantity, row->quantities.items, row->quantities.count)
        if (row->file ? !quantity_describes_the_mesh(*quantity)
                      : quantities_find(&study->shown, quantity->name) != NULL)
          add_columns(arena, &columns, *quantity);
  return columns;
}

static void add_mesh(Text *out, const Run *run) {
  const size_t degree = run->failure || run_external(run) ? run->row->degree
                                                          : run->computation->solution.u.modes - 1,
               cells = run->computation->mesh.cells;
  csv_add_text_field(out,
                     run->row->has_no_degree ? NULL : string_format(out->arena, "%zu", degree));
  csv_add_text_field(out,
                     run_external(run) && !cells ? NULL : string_format(out->arena, "%zu", cells));
  csv_add_number_field(out, run_width(run));
}

void table_as_csv(Text *out, const Studies *studies) {
  size_t fixed = 0;
  const Quantities columns = columns_of(out->arena, studies, &fixed);
  bool sweeps = false;
  for (size_t i = 0; i < studies->run_count; i++)
    sweeps |= studies->runs[i]->study->sweep || halvings_of(studies->runs[i]);
  text_add(out, "study,row,degree,cells,h,");
  for (size_t c = 0; c < columns.count; c++) {
    csv_add_text_field(out, quantity_text(out->arena, columns.items[c]));
    text_add(out, c + 1 != fixed ? "" : sweeps ? "status,sweep,swept," : "status,");
  }
  csv_end_record(out);
  for (size_t i = 0; i < studies->run_count; i++) {
    const Run *run = studies->runs[i];
    csv_add_text_field(out, run->study->name);
    csv_add_text_field(out, run->row->label);
    add_mesh(out, run);
    for (size_t c = 0; c < columns.count; c++) {
      csv_add_number_field(out, run_quantity(run, columns.items[c]));
      if (c + 1 == fixed)
        csv_add_text_field(out, status_of(run));
      if (c + 1 == fixed && sweeps) {
        csv_add_text_field(out,
                           halvings_of(run) ? swept_heading(SWEEPS_HALVINGS) : run->study->sweep);
        csv_add_text_field(out, halvings_of(run) ? halvings_of(run) : run->value);
      }
    }
    csv_end_record(out);
  }
}
