#include "cli/commands.h"

#include "base/csv.h"
#include "cli/common/console.h"
#include "cli/common/execute.h"
#include "study/measure.h"
#include "study/study.h"

#include <math.h>

static const char *status_of(const Run *run) {
  return run_external(run) ? "data" : run->failure ? "failed" : run->reference ? "estimated" : "ok";
}

static void add_error_and_order(Text *out, const Run *run, QuantityKind norm) {
  const double order = order_between(run_before(run), run, norm);
  text_printf(
      out, "  %c%9s", run->reference ? '~' : ' ',
      isnan(run_value(run, norm)) ? "-" : string_format(out->arena, "%.3e", run_value(run, norm)));
  text_printf(out, " %6s", isnan(order) ? "-" : string_format(out->arena, "%.2f", order));
}

static bool counts_steps(const Study *study) {
  for (size_t r = 0; r < study->count; r++)
    if (!study->rows[r].runs->computation->problem->steady)
      return true;
  return false;
}

// The heading of the swept setting's column; NULL if the rows vary only the mesh.
static const char *swept_heading(const Study *study) {
  for (size_t r = 0; r < study->count && !study->sweep; r++) {
    const External *external = run_external(study->rows[r].runs);
    if (external && external->first->value)
      return external->first->value_is_step ? "dt" : "swept";
  }
  return study->sweep;
}

static void add_run(Text *out, const Run *run, int label_width) {
  const Computation *computation = run->computation;
  const Published *external = computation->external ? computation->external->first : NULL;
  const size_t cells = external && external->count ? external->count : computation->mesh.cells;
  const char *value = external && external->value ? external->value : run->value;
  text_printf(out, "%-*s %7s %10s", label_width, run->row->label,
              external && !cells ? "-" : string_format(out->arena, "%zu", cells),
              isnan(run_width(run)) ? "-" : string_format(out->arena, "%.4g", run_width(run)));
  if (swept_heading(run->study))
    text_printf(out, " %12s", value ? value : "-");
  if (run->failure) {
    text_add(out, "   failed\n");
    return;
  }
  if (counts_steps(run->study))
    text_printf(out, " %9zu", computation->solution.steps);
  for (size_t n = 0; n < run->study->norm_count; n++)
    add_error_and_order(out, run, (QuantityKind)run->study->norms[n]);
  text_add(out, "\n");
}

static void add_study(Text *out, const Study *study) {
  int width = 3;
  bool estimated = false;
  for (size_t r = 0; r < study->count; r++) {
    const int length = (int)strlen(study->rows[r].label);
    width = length > width ? length : width;
    estimated |= study->rows[r].runs->reference != NULL;
  }
  text_printf(out, "study %s%s\n%-*s %7s %10s", study->name,
              estimated ? " (~ marks an estimate from a finer run)" : "", width, "row", "cells",
              "h");
  if (swept_heading(study))
    text_printf(out, " %12s", swept_heading(study));
  if (counts_steps(study))
    text_printf(out, " %9s", "steps");
  for (size_t n = 0; n < study->norm_count; n++)
    text_printf(out, "  %4s error %6s", norm_names[study->norms[n]], "order");
  text_add(out, "\n");
  for (size_t r = 0; r < study->count; r++)
    for (size_t i = 0; i < study->rows[r].count; i++)
      add_run(out, &study->rows[r].runs[i], width);
}

static void print_runs(Text *out, const Studies *studies) {
  for (size_t s = 0; s < studies->count; s++) {
    text_add(out, s ? "\n" : "");
    add_study(out, &studies->list[s]);
  }
}

static void print_runs_csv(Text *out, const Studies *studies) {
  static const QuantityKind columns[] = {QUANTITY_STEPS, QUANTITY_L2, QUANTITY_L2_ORDER,
                                         QUANTITY_LINF, QUANTITY_LINF_ORDER};
  bool sweeps = false, more_norms = false;
  for (size_t s = 0; s < studies->count; s++) {
    sweeps |= studies->list[s].sweep != NULL;
    more_norms |= studies->list[s].has_own_norms;
  }
  text_printf(out, "study,row,degree,cells,h,steps,l2,l2_order,linf,linf_order,status%s%s\n",
              sweeps ? ",sweep,swept" : "",
              more_norms ? ",l1,l1_order,h1,h1_order,h2,h2_order" : "");
  for (size_t i = 0; i < studies->run_count; i++) {
    const Run *run = studies->runs[i];
    csv_add_text_field(out, run->study->name);
    csv_add_text_field(out, run->row->label);
    const size_t degree = run->failure || run_external(run)
                              ? run->row->degree
                              : run->computation->solution.u.modes - 1,
                 cells = run->computation->mesh.cells;
    csv_add_text_field(out,
                       run->row->has_no_degree ? NULL : string_format(out->arena, "%zu", degree));
    csv_add_text_field(out, run_external(run) && !cells ? NULL
                                                        : string_format(out->arena, "%zu", cells));
    csv_add_number_field(out, run_width(run));
    for (size_t c = 0; c < COUNT(columns); c++)
      csv_add_number_field(out, run_value(run, columns[c]));
    csv_add_text_field(out, status_of(run));
    if (sweeps) {
      csv_add_text_field(out, run->study->sweep);
      csv_add_text_field(out, run->value);
    }
    for (QuantityKind norm = QUANTITY_L1; more_norms && norm <= QUANTITY_H2; norm++) {
      csv_add_number_field(out, run_value(run, norm));
      csv_add_number_field(out, run_value(run, norm + QUANTITY_L2_ORDER));
    }
    csv_end_record(out);
  }
}

bool command_run(Arena *arena, const Options *options, Error *error) {
  Studies studies;
  const Experiment *experiment = execute_load(arena, options, &studies, error);
  TRY(experiment && execute_checks(experiment, &studies, NULL, error) &&
      execute_runs(experiment, &studies, NULL, error));
  for (size_t i = 0; i < studies.run_count; i++)
    execute_report_weights(studies.runs[i]->computation,
                           i ? studies.runs[i - 1]->computation : NULL);
  Text out = {.arena = arena};
  (options->csv ? print_runs_csv : print_runs)(&out, &studies);
  return console_result(&out, error) && execute_succeeded(experiment, &studies, error);
}
