#include "picture/subjects.h"

#include "formula/symbol.h"
#include "manuscript/figure/panels.h"
#include "manuscript/text/latex.h"
#include "manuscript/text/names.h"

// Beyond this a picture is too large to read, and for some viewers to open.
enum { MOST_PANELS = 36 };

static const char *title_of(const Experiment *experiment) {
  return experiment->title || experiment->title_latex
             ? experiment_heading(experiment->pool.arena, experiment)
             : "";
}

// The experiment's title, and the values of the unknown parameters.
static const char *title_of_solution(const Experiment *experiment, const Computation *computation) {
  Arena *arena = experiment->pool.arena;
  const Problem *problem = computation->problem;
  Text title = {.arena = arena};
  text_add(&title, title_of(experiment));
  for (size_t p = 0; p < problem->system.named_parameters; p++)
    text_printf(&title, "%s$%s{}={}%s$", title.length ? ", " : "",
                typeset_name(arena, problem->scope.unknowns.parameters.names[p]),
                latex_general(arena, computation->solution.parameters[p], 6));
  return text_string(&title);
}

// A paper's panel has no title, so its x axis names the mesh and the time. Here they move up.
static bool finish(Plot plot, Figure *figure, Error *error) {
  FOR_EACH(panel, plot.panels, plot.count)
    if (panel->shared && *panel->shared) {
      panel->title = panel->shared;
      panel->x_label = "$x$";
    }
  TRY(arena_ok(plot.arena, error) &&
      (plot.count <= MOST_PANELS || REJECT(error,
                                           "the picture would have %zu panels, and the limit is "
                                           "%d; choose fewer runs, as with --study",
                                           plot.count, MOST_PANELS)));
  return figure_of_plot(plot, figure, error);
}

void picture_keep_last_time(Arena *arena, Computation *computation) {
  History *history = &computation->solution.history;
  const Snapshot last = computation_last(computation);
  History longer = {.range = history->range};
  FOR_EACH(snapshot, history->snapshots, history->count) {
    if (snapshot->t == last.t)
      return;
    (void)PUSH(arena, longer.snapshots, longer.count, *snapshot);
  }
  if (longer.count && PUSH(arena, longer.snapshots, longer.count, last))
    *history = longer;
}

// The key of a paper's panel tells several runs apart by their meshes. One run needs no such label.
static void label_single_run(Arena *arena, Panel *panel) {
  Curve *solution = &panel->curves[panel->count - 1];
  panel->shared =
      string_format(arena, "%s%s%s", solution->label, *panel->shared ? ", " : "", panel->shared);
  solution->label = panel->count > 1 ? "computed" : NULL;
}

bool picture_of_solution(const Experiment *experiment, const Run *run, Figure *figure,
                         Error *error) {
  Arena *arena = experiment->pool.arena;
  Drawing drawing = {.arena = arena, .study = run->study, .plot.arena = arena, .error = error};
  TRY(panel_of_run(&drawing, run) && arena_ok(arena, error));
  FOR_EACH(panel, drawing.plot.panels,
           run->computation->solution.history.count ? 0 : drawing.plot.count)
    label_single_run(arena, panel);
  TRY(panel_of_control(&drawing, run));
  drawing.plot.title = title_of_solution(experiment, run->computation);
  return finish(drawing.plot, figure, error);
}

bool picture_of_sweep(const Experiment *experiment, const Row *row, Figure *figure, Error *error) {
  Arena *arena = experiment->pool.arena;
  Drawing drawing = {
      .arena = arena, .study = row->runs->study, .plot.arena = arena, .error = error};
  drawing.plot.title = title_of(experiment);
  TRY(panels_of_sweep(&drawing, row, ROWS_PER_PANEL));
  panels_of_parameters(&drawing, row);
  return finish(drawing.plot, figure, error);
}

bool picture_of_errors(const Experiment *experiment, const Studies *studies, Figure *figure,
                       Error *error) {
  Arena *arena = experiment->pool.arena;
  Drawing drawing = {.arena = arena, .plot.arena = arena, .error = error};
  drawing.plot.title = title_of(experiment);
  FOR_EACH(study, studies->list, studies->count) {
    const size_t first = drawing.plot.count;
    Study with_all_errors = *study;
    with_all_errors.chooses_shown = true;
    drawing.study = &with_all_errors;
    panels_of_convergence(&drawing);
    panels_of_errors_against_values(&drawing);
    const char *title = study->title || study->title_latex ? study_heading(arena, experiment, study)
                        : studies->count > 1
                            ? string_format(arena, "study %s", latex_text(arena, study->name))
                            : NULL;
    for (size_t p = first; p < drawing.plot.count; p++)
      drawing.plot.panels[p].title = title;
  }
  return finish(drawing.plot, figure, error);
}
