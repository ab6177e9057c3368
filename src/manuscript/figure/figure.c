#include "manuscript/figure/figure.h"

#include "manuscript/figure/panels.h"
#include "study/measure.h"

enum { CURVES_PER_PANEL = 5, FEW_CELLS = 16 };

static const Run *last_of(const Row *row) {
  return &row->runs[row->count - 1];
}

static bool has_times(const Run *run) {
  return run->computation->solution.history.count;
}

// The run for the pointwise error: in the last row whose error exceeds round-off, on a mesh coarse
// enough to show its cells.
static const Run *run_with_an_error(const Study *study) {
  const Row *row = &study->rows[study->count - 1];
  while (row > study->rows && error_is_round_off(row->runs, norm_names[NORM_LINF]))
    row--;
  const Run *run = row->runs;
  while (run < last_of(row) && !run->value && run[1].computation->mesh.cells <= FEW_CELLS)
    run++;
  return run;
}

// Adds a panel for each row with output times. Rows that inherit the times and share a problem get
// only one.
static bool show_times(Drawing *drawing) {
  const Computation *shown = NULL;
  for (size_t r = drawing->study->count; r-- > 0;) {
    const Run *run = last_of(&drawing->study->rows[r]);
    if (!has_times(run) || (shown && run->settings.level[KEY_TIMES] != LEVEL_ROW &&
                            problem_is(shown->problem, run->computation->problem)))
      continue;
    shown = run->settings.level[KEY_TIMES] == LEVEL_ROW ? shown : run->computation;
    TRY(panel_of_times(drawing, run));
  }
  return true;
}

// Shows coarse runs, because fine ones cannot be told from the exact solution.
static bool show_refinement(Drawing *drawing) {
  const Row *lowest = drawing->study->rows, *highest = &lowest[drawing->study->count - 1];
  const Run *runs[] = {&lowest->runs[lowest->count > 2], highest->runs};
  TRY(show_times(drawing));
  return drawing->plot.count || panel_of_solutions(drawing, runs, lowest == highest ? 1 : 2, false);
}

// In a study of dt or of the accuracy the solutions all look alike, and one stands for them.
static bool show_sweep(Drawing *drawing, const Row *row, bool alike) {
  TRY(show_times(drawing));
  if (alike)
    return drawing->plot.count ||
           panel_of_run(drawing, drawing->study->refines_time ? row->runs : last_of(row));
  return panels_of_sweep(drawing, row, CURVES_PER_PANEL);
}

// Does the study solve one problem on one mesh at three or more rising degrees?
static bool raises_the_degree(const Study *study) {
  const Computation *first = study->rows->runs->computation;
  for (const Row *row = study->rows + 1; row < study->rows + study->count; row++)
    if (row->degree <= row[-1].degree || row->runs->computation->mesh.cells != first->mesh.cells ||
        !problem_is(row->runs->computation->problem, first->problem))
      return false;
  return study->count > 2 && !computation_adapts(first);
}

static bool has_single_runs(const Study *study) {
  for (size_t r = 0; r < study->count; r++)
    if (study->rows[r].count != 1)
      return false;
  return true;
}

static bool show_single_runs(Drawing *drawing) {
  const Study *study = drawing->study;
  const Run *last = study->rows[study->count - 1].runs;
  if (raises_the_degree(study))
    return show_refinement(drawing) &&
           panel_of_pointwise_error(drawing, run_with_an_error(study)) &&
           panel_of_control(drawing, last);
  for (size_t r = 0; r < study->count; r++)
    TRY(panel_of_run(drawing, study->rows[r].runs));
  TRY((study->count > 1 || panel_of_pointwise_error(drawing, last)) &&
      panel_of_control(drawing, last));
  if (computation_adapts(last->computation))
    panel_of_meshes(drawing, last->row);
  return true;
}

static bool show_functions(Drawing *drawing) {
  const Study *study = drawing->study;
  const Row *last = &study->rows[study->count - 1];
  if (has_single_runs(study))
    return show_single_runs(drawing);
  const bool adapts = computation_adapts(last->runs->computation);
  const bool alike =
      study->refines_time ||
      (adapts && problem_is(last->runs->computation->problem, last_of(last)->computation->problem));
  TRY(study->sweep ? show_sweep(drawing, last, alike) : show_refinement(drawing));
  if (study->sweep)
    panels_of_parameters(drawing, last);
  if (adapts)
    panel_of_meshes(drawing, last);
  else if (!study->sweep || alike)
    TRY(panel_of_pointwise_error(drawing, run_with_an_error(study)));
  return panel_of_control(drawing, last_of(last));
}

void panels_of_convergence(Drawing *drawing) {
  if (has_single_runs(drawing->study) && raises_the_degree(drawing->study))
    panels_of_errors_by_degree(drawing);
  else
    panels_of_errors(drawing);
}

// Rows from a data file have no solutions, so they appear only in the panels of errors.
static bool show(Drawing *drawing) {
  const Study *study = drawing->study;
  Study own = *study;
  own.rows = NULL;
  own.count = 0;
  for (size_t r = 0; r < study->count; r++)
    TRY(study->rows[r].file || PUSH(drawing->arena, own.rows, own.count, study->rows[r]) ||
        arena_ok(drawing->arena, drawing->error));
  drawing->study = &own;
  const bool drawn = !own.count || show_functions(drawing);
  drawing->study = study;
  if (drawn && (!has_single_runs(study) || raises_the_degree(study) || own.count < study->count))
    panels_of_convergence(drawing);
  if (drawn)
    panels_of_errors_against_values(drawing);
  return drawn;
}

// These panels are drawn only for a study that names them.
static void show_on_request(Drawing *drawing) {
  FOR_EACH(row, drawing->study->rows, drawing->study->count)
    if (!row->file)
      panel_of_nodes(drawing, last_of(row));
  panel_of_work(drawing);
}

static bool refuse_panel(const Drawing *drawing, const Source *name) {
  Names choices = {0};
  Text list = {.arena = drawing->arena};
  FOR_EACH(panel, drawing->plot.panels, drawing->plot.count)
    names_add_new(drawing->arena, &choices, panel->name);
  for (size_t i = 0; i < choices.count; i++)
    text_printf(&list, "%s%s", i ? ", " : "", choices.names[i]);
  return REJECT_AT(drawing->error, name->place, "study %s has no panel '%s'; it has %s",
                   drawing->study->name, name->text, text_string(&list));
}

// Keeps the panels that the study names, in that order.
static bool select_panels(Drawing *drawing) {
  List names;
  Plot kept = {.arena = drawing->arena};
  TRY(entry_list(drawing->arena, drawing->study->panels, true, &names, drawing->error));
  show_on_request(drawing);
  FOR_EACH(name, names.items, names.count) {
    const size_t before = kept.count;
    FOR_EACH(panel, drawing->plot.panels, drawing->plot.count)
      if (string_is(panel->name, name->source.text))
        (void)PUSH(kept.arena, kept.panels, kept.count, *panel);
    TRY(arena_ok(drawing->arena, drawing->error) &&
        (kept.count > before || refuse_panel(drawing, &name->source)));
  }
  drawing->plot = kept;
  return true;
}

bool figure_of_plot(Plot plot, Figure *figure, Error *error) {
  *figure = (Figure){plot, NEW(plot.arena, Frame, plot.count)};
  TRY(arena_ok(plot.arena, error));
  for (size_t p = 0; p < plot.count; p++)
    figure->frames[p] = frame_create(plot.arena, &plot.panels[p]);
  return arena_ok(plot.arena, error);
}

bool figure_create(Arena *arena, const Verification *verification, const Study *study,
                   Figure *figure, Error *error) {
  Drawing drawing = {arena, verification, study, {.arena = arena}, error, 0};
  return show(&drawing) && (!study->panels || select_panels(&drawing)) &&
         figure_of_plot(drawing.plot, figure, error);
}
