#include "cli/build/steps.h"

#include "cli/build/project.h"
#include "legacy/writers.h"
#include "manuscript/experiment_data.h"
#include "manuscript/problem/errata.h"
#include "manuscript/text/names.h"
#include "manuscript/text/notation.h"
#include "plot/sheet.h"

static Figure *create_figures(Arena *arena, const Verification *verification, Error *error) {
  const Studies *studies = &verification->experiment->studies;
  Figure *figures = NEW(arena, Figure, studies->count);
  TRY(arena_ok(arena, error));
  for (size_t s = 0; s < studies->count; s++)
    TRY(figure_create(arena, verification, &studies->list[s], &figures[s], error));
  return figures;
}

bool report_write(Arena *arena, const Verification *verification, Error *error) {
  const Experiment *experiment = verification->experiment;
  const Figure *figures = create_figures(arena, verification, error);
  TRY(figures);
  for (size_t s = 0; s < experiment->studies.count; s++) {
    Text plot = {.arena = arena};
    sheet_write(&plot, &figures[s].plot, figures[s].frames);
    TRY(file_write(study_file(arena, experiment, &experiment->studies.list[s], ".plot"), &plot,
                   error));
  }
  Text errata = {.arena = arena}, data = errata;
  experiment_data_write(&data, verification, figures);
  return errata_write(&errata, experiment, error) &&
         file_write(project_file(arena, experiment, "errata.tex"), &errata, error) &&
         file_write(project_file(arena, experiment, "data.tex"), &data, error);
}

// These files keep the usual symbols, since users' scripts may read them.
bool report_write_legacy(Arena *arena, const Verification *verification, Error *error) {
  const Experiment *experiment = verification->experiment;
  const Figure *figures = create_figures(arena, verification, error);
  TRY(figures);
  for (size_t s = 0; s < experiment->studies.count; s++) {
    const Study *study = &experiment->studies.list[s];
    Text table = {.arena = arena}, labels = table;
    legacy_table(&table, verification, study);
    legacy_labels(&labels, &figures[s]);
    notation_remove_marks(&table);
    notation_remove_marks(&labels);
    TRY(file_write(string_format(arena, "tables/%s.tex", study_stem(arena, experiment, study)),
                   &table, error) &&
        file_write(study_file(arena, experiment, study, ".labels"), &labels, error));
  }
  Text results = {.arena = arena}, section = results;
  legacy_results(&results, verification);
  legacy_section(&section, verification, figures);
  notation_remove_marks(&section);
  return file_write(project_file(arena, experiment, "results.tex"), &results, error) &&
         file_write(project_file(arena, experiment, "section.tex"), &section, error);
}
