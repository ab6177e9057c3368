#include "manuscript/figure/panels.h"

#include "manuscript/text/labels.h"
#include "plot/marks.h"
#include "study/measure.h"

#include <math.h>

enum { MOST_TICKS = 8 };

static const double least_error = 1e-18; // 0 has no logarithm

typedef struct {
  Drawing *drawing;
  const char *name;    // of the error
  const char *against; // the value on the x axis; NULL for the mesh
  const Row *rows, *end;
  bool hides_round_off; // Errors at round-off would flatten the other curves.
} Errors;

static bool counts_unknowns(const Run *run) {
  return run->value && run_accuracy(run) && string_is(run->value, run_accuracy(run));
}

// A run's place on the logarithmic x axis. Swept values that are not positive and monotone are
// spaced equally.
static double abscissa(const Run *run) {
  const External *external = run_external(run);
  if (external && !run->computation->mesh.cells)
    return isnan(external->step) ? exp2((double)(run - run->row->runs)) : external->step;
  if (!run->value || counts_unknowns(run))
    return (double)(run->computation->mesh.cells *
                    (run->value ? run->computation->solution.u.modes : 1));
  const Run *runs = run->row->runs;
  for (size_t i = 0; i < run->row->count; i++)
    if (!(runs[i].parameter > 0) || (i > 1 && (runs[i].parameter > runs[i - 1].parameter) !=
                                                  (runs[1].parameter > runs[0].parameter)))
      return exp2((double)(run - run->row->runs));
  return run->parameter;
}

static bool is_drawn(const Errors *errors, const Run *run) {
  return !errors->hides_round_off || !error_is_round_off(run, errors->name);
}

static bool shows_an_error(const Study *study) {
  FOR_EACH(shown, study->shown.items, study->shown.count)
    if (shown->kind == QUANTITY_ERROR)
      return true;
  return false;
}

static const char *error_label(const Drawing *drawing, const char *name) {
  if (!shows_an_error(drawing->study))
    return label_quantity(drawing->arena, drawing->study, name);
  return string_format(drawing->arena, "%s%s",
                       drawing->study->rows->runs->reference ? "estimated " : "",
                       label_error(drawing->arena, drawing->study, name));
}

// At 1, 2 and 5 times a power of ten, or at the ends if that gives too few.
static void add_round_ticks(const Errors *errors) {
  Drawing *drawing = errors->drawing;
  Interval span = {INFINITY, 0};
  for (const Row *row = errors->rows; row < errors->end; row++)
    for (size_t i = 0; i < row->count; i++)
      span = (Interval){fmin(span.lo, abscissa(&row->runs[i])),
                        fmax(span.hi, abscissa(&row->runs[i]))};
  const bool narrow = span.hi < 6 * span.lo;
  for (int n = 0; n < 24; n++) {
    const double at = narrow ? (n == 0                        ? span.lo
                                : n == 1 && span.hi > span.lo ? span.hi
                                                              : 0)
                             : (const double[]){1, 2, 5}[n % 3] * pow(10, floor(n / 3.0));
    if (interval_contains(span, at))
      plot_tick(&drawing->plot, at, string_format(drawing->arena, "$%.0f$", at));
  }
}

static void open_panel(const Errors *errors) {
  Drawing *drawing = errors->drawing;
  const Study *study = drawing->study;
  const char *heading = label_heading(drawing->arena, study->rows->runs);
  const bool unknowns = counts_unknowns(study->rows->runs);
  plot_panel(&drawing->plot, "errors", PANEL_ERRORS,
             unknowns                          ? LABEL_UNKNOWNS
             : string_is(heading, LABEL_CELLS) ? "cells " LABEL_CELLS
                                               : heading,
             error_label(drawing, errors->name));
  const Columns columns = columns_of(drawing->arena, study);
  if (unknowns)
    add_round_ticks(errors);
  for (size_t i = 0; !unknowns && i < columns.count;
       i += (columns.count + MOST_TICKS - 1) / MOST_TICKS)
    plot_tick(&drawing->plot, abscissa(columns.runs[i]),
              label_entry(drawing->arena, columns.runs[i]));
}

static void draw_rows(const Errors *errors) {
  Drawing *drawing = errors->drawing;
  for (const Row *row = errors->rows; row < errors->end; row++) {
    size_t drawn = 0;
    for (size_t i = 0; i < row->count; i++)
      drawn += is_drawn(errors, &row->runs[i]);
    const char *label = string_format(drawing->arena, "%s%s", label_row(drawing->arena, row),
                                      drawn == row->count ? ""
                                      : drawn             ? ", to round-off"
                                                          : ": round-off");
    const bool has_it = quantities_find(&row->quantities, errors->name) &&
                        (!errors->against || quantities_find(&row->quantities, errors->against));
    plot_curve(&drawing->plot, (int)(row - errors->rows) + 1, *label && has_it ? label : NULL);
    FOR_EACH(run, row->runs, row->count) {
      const double x = errors->against ? run_value(run, errors->against) : abscissa(run),
                   error = run_value(run, errors->name);
      const bool is_placed = !errors->against || x > 0;
      plot_point(&drawing->plot, is_placed ? x : 1,
                 is_placed && is_drawn(errors, run) &&
                         (run_external(run) ? error > 0 : !isnan(error))
                     ? fmax(error, least_error)
                     : NAN);
    }
  }
}

static void draw_published(const Errors *errors) {
  Plot *plot = &errors->drawing->plot;
  bool any = false;
  for (const Row *row = errors->rows; row < errors->end; row++)
    FOR_EACH(run, row->runs, row->count) {
      const Comparison *comparison =
          verification_find(errors->drawing->verification, run, quantity_error(errors->name));
      if (!comparison || errors->drawing->verification->experiment->pool.audit_only ||
          !is_drawn(errors, run))
        continue;
      if (any)
        plot_break_line(plot);
      else
        plot_curve(plot, STROKE_PUBLISHED, "published");
      plot_point(plot, abscissa(run), comparison->published->printed.value);
      any = true;
    }
}

// The last run of the row that has an order; NULL if none has.
static const Run *last_with_order(const Errors *errors, const Row *row) {
  for (size_t i = row->count; i-- > 1;)
    if (!isnan(order_between(&row->runs[i - 1], &row->runs[i], errors->name)))
      return &row->runs[i];
  return NULL;
}

static const char *order_text(const Errors *errors, const Run *run) {
  const double order = order_between(run - 1, run, errors->name);
  return string_format(errors->drawing->arena, "$%.1f$", fabs(order) < 0.05 ? 0 : order);
}

// A mark on the last step of each curve, with the order of that step.
static void draw_slopes(const Errors *errors) {
  for (const Row *row = errors->rows; row < errors->end; row++) {
    const Run *fine = last_with_order(errors, row);
    if (fine && shows_an_error(errors->drawing->study))
      marks_add(&errors->drawing->plot, (int)(row - errors->rows) + 1,
                (Point){abscissa(fine - 1), run_value(fine - 1, errors->name)},
                (Point){abscissa(fine), run_value(fine, errors->name)}, order_text(errors, fine));
  }
}

static void draw_panel(Errors *errors) {
  Drawing *drawing = errors->drawing;
  for (const Row *row = errors->rows; row < errors->end; row++)
    for (size_t i = 0; i < row->count; i++)
      errors->hides_round_off |=
          !error_is_round_off(&row->runs[i], errors->name) && !counts_unknowns(row->runs);
  if (errors->against) {
    plot_panel(&drawing->plot, "against", PANEL_ERRORS,
               label_quantity(drawing->arena, drawing->study, errors->against),
               error_label(drawing, errors->name));
    draw_rows(errors);
    return;
  }
  open_panel(errors);
  draw_rows(errors);
  if (errors->drawing->verification)
    draw_published(errors);
  draw_slopes(errors);
}

// Of the usual two norms only the first is drawn. A study that shows no error has its values drawn.
static void draw_panels(Drawing *drawing, const char *against) {
  const Study *study = drawing->study;
  const bool has_errors = shows_an_error(study);
  FOR_EACH(shown, study->shown.items, study->chooses_shown ? study->shown.count : 1)
    for (size_t r = 0; (shown->kind == QUANTITY_ERROR || !has_errors) && r < study->count;
         r += ROWS_PER_PANEL) {
      const size_t end = r + ROWS_PER_PANEL < study->count ? r + ROWS_PER_PANEL : study->count;
      draw_panel(
          &(Errors){drawing, shown->name, against, &study->rows[r], &study->rows[end], false});
    }
}

void panels_of_errors(Drawing *drawing) {
  draw_panels(drawing, NULL);
}

void panels_of_errors_against_values(Drawing *drawing) {
  FOR_EACH(value, drawing->study->against.items, drawing->study->against.count)
    draw_panels(drawing, value->name);
}

// At 2^r on a logarithmic axis, the degrees are equally spaced.
void panels_of_errors_by_degree(Drawing *drawing) {
  const Study *study = drawing->study;
  plot_panel(&drawing->plot, "errors", PANEL_ERRORS, DEGREE_AXIS,
             study->rows->runs->reference ? "estimated error" : "error");
  for (size_t r = 0; r < study->count; r += (study->count + MOST_TICKS + 3) / (MOST_TICKS + 4))
    plot_tick(&drawing->plot, exp2((double)study->rows[r].degree),
              string_format(drawing->arena, "$%zu$", study->rows[r].degree));
  for (size_t n = 0; n < study->shown.count; n++) {
    const char *norm = study->shown.items[n].name;
    if (study->shown.items[n].kind != QUANTITY_ERROR && shows_an_error(study))
      continue;
    size_t above = 0; // round-off
    for (size_t r = 0; r < study->count; r++)
      above += !error_is_round_off(study->rows[r].runs, norm);
    plot_curve(&drawing->plot, (int)n + 1,
               string_format(drawing->arena, "%s%s", label_quantity(drawing->arena, study, norm),
                             above && above < study->count ? ", to round-off" : ""));
    FOR_EACH(row, study->rows, study->count)
      plot_point(&drawing->plot, exp2((double)row->degree),
                 above && error_is_round_off(row->runs, norm)
                     ? NAN
                     : fmax(run_value(row->runs, norm), least_error));
  }
}
