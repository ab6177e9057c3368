#include "study/study.h"

#include <math.h>

double run_width(const Run *run) {
  const External *external = run_external(run);
  return !external                 ? mesh_width(&run->computation->mesh)
         : external->first->h_text ? external->first->h
                                   : NAN;
}

const Run *studies_first_solved(const Studies *studies) {
  for (size_t i = 0; i < studies->run_count; i++)
    if (!run_external(studies->runs[i]))
      return studies->runs[i];
  return NULL;
}

const char *run_accuracy(const Run *run) {
  const Entry *entry = run_external(run) ? NULL : run->settings.of[KEY_ACCURACY];
  return entry ? entry->source.text : NULL;
}

const char *run_name(Arena *arena, const Run *run) {
  const Computation *computation = run->computation;
  Text name = {.arena = arena};
  text_printf(&name, "study %s, row %s", run->study->name, run->row->label);
  if (computation->external && !computation->mesh.cells)
    text_printf(&name, ", mesh %s", computation->external->name);
  else if (!computation_adapts(computation))
    text_printf(&name, ", %zu cell%s", computation->mesh.cells,
                computation->mesh.cells == 1 ? "" : "s");
  else if (!run->value || !string_is(run->value, run_accuracy(run) ? run_accuracy(run) : ""))
    text_printf(&name, ", accuracy %g", computation->numerics.accuracy);
  if (run->value)
    text_printf(&name, ", %s = %s", run->study->sweep, run->value);
  return text_string(&name);
}

const Run *run_before(const Run *run) {
  return run == run->row->runs ? NULL : run - 1;
}

const char *run_column(Arena *arena, const Run *run) {
  return run_external(run)   ? run_external(run)->name
         : run->value        ? run->value
         : run_accuracy(run) ? run_accuracy(run)
                             : string_format(arena, "%zu", run->computation->mesh.cells);
}

// Shows the norms for which another program's file gives errors.
static void show_norms_of_data(Study *study) {
  static const Norm usual_order[NORMS] = {NORM_L1, NORM_L2, NORM_LINF, NORM_H1, NORM_H2};
  bool given[NORMS] = {false};
  FOR_EACH(row, study->rows, study->count)
    for (size_t i = 0; row->file && i < row->count; i++)
      for (Norm norm = 0; norm < NORMS; norm++)
        study->has_own_norms |= given[norm] |= !isnan(run_external(&row->runs[i])->errors[norm]);
  study->norm_count = study->has_own_norms ? 0 : study->norm_count;
  for (size_t i = 0; i < NORMS; i++)
    if (given[usual_order[i]])
      study->norms[study->norm_count++] = usual_order[i];
}

bool norms_read(Scope *constants, const Entry *entry, Study *study, Error *error) {
  List list = {0};
  TRY(!entry || entry_list(constants->graph->arena, entry, true, &list, error));
  study->has_own_norms = entry;
  study->norm_count = entry ? 0 : 2;
  study->norms[0] = NORM_L2;
  study->norms[1] = NORM_LINF;
  if (!entry)
    show_norms_of_data(study);
  FOR_EACH(item, list.items, list.count) {
    Quantity quantity;
    if (!quantity_parse(constants, &item->source, &quantity, error) ||
        !quantity_is_error(quantity.kind))
      return REJECT_AT(
          error, item->source.place,
          "'%s' is no norm; choose from L1, L2, Linf, H1 (the L2 error of ux) and H2 (of uxx)",
          item->source.text);
    for (size_t i = 0; i < study->norm_count; i++)
      TRY(study->norms[i] != (Norm)quantity.kind ||
          REJECT_AT(error, item->source.place, "'%s' is listed twice", item->source.text));
    study->norms[study->norm_count++] = (Norm)quantity.kind;
  }
  return true;
}
