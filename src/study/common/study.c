#include "study/common/study.h"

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

Quantities studies_quantities(Arena *arena, const Studies *studies) {
  Quantities all = {0};
  FOR_EACH(study, studies->list, studies->count)
    quantities_merge(arena, &all, &study->quantities);
  return all;
}

// It falls as the run gets finer, and is NaN in a sweep that refines nothing.
static double coarseness(const Run *run) {
  if (run_external(run))
    return run_external(run)->step;
  if (!run->value)
    return -(double)(run - run->row->runs);
  return run->study->refines_time || same_text(run->value, run_accuracy(run)) ? run->parameter
                                                                              : NAN;
}

const Run *row_finest(const Row *row) {
  const Run *finest = row->runs;
  FOR_EACH(run, row->runs, row->count) {
    if (isnan(coarseness(run)) && row->count > 1)
      return NULL;
    finest = coarseness(run) < coarseness(finest) ? run : finest;
  }
  return finest;
}

bool row_sweeps_the_problem(const Row *row) {
  return !row->file && row->runs->value &&
         !problem_is(row->runs->computation->problem,
                     row->runs[row->count - 1].computation->problem);
}
