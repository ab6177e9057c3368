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

bool picture_of_solution(const Experiment *experiment, const Run *run, Figure *figure,
                         Error *error) {
  Arena *arena = experiment->pool.arena;
  Drawing drawing = {.arena = arena, .study = run->study, .plot.arena = arena, .error = error};
  TRY(panel_of_run(&drawing, run) && panel_of_control(&drawing, run) && arena_ok(arena, error));
  drawing.plot.title = title_of_solution(experiment, run->computation);
  return figure_of_plot(drawing.plot, figure, error);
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
  TRY(arena_ok(arena, error));
  return (drawing.plot.count <= MOST_PANELS || REJECT(error,
                                                      "the picture would have %zu panels, and the "
                                                      "limit is %d; choose one study with --study",
                                                      drawing.plot.count, MOST_PANELS)) &&
         figure_of_plot(drawing.plot, figure, error);
}
