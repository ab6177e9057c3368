#include "cli/build/report.h"

#include "cli/build/project.h"
#include "legacy/macros.h"
#include "legacy/section.h"
#include "legacy/table.h"
#include "manuscript/experiment_data.h"
#include "manuscript/problem/errata.h"
#include "manuscript/text/names.h"
#include "plot/gnuplot_data.h"
#include "plot/sheet.h"

// So that a figure can be input by hand, under either package.
static const char label_macros[] =
    "\\providecommand\\definefigurelabel[2]{\\expandafter\\def\\csname "
    "ldg@label#1\\endcsname{#2}}%\n"
    "\\providecommand\\figurelabel[1]{\\csname ldg@label#1\\endcsname}%\n"
    "\\providecommand\\figurekey[2]{\\figurelabel{#2}}%\n";

static bool write_study(Arena *arena, const Verification *verification, const Study *study,
                        const Figure *figure, Error *error) {
  const Experiment *experiment = verification->experiment;
  Text table = {.arena = arena}, data = table, labels = table;
  table_write(&table, verification, study);
  text_add(&labels, label_macros);
  gnuplot_data_write(&data, &labels, &figure->plot);
  sheet_write(&data, &figure->plot, figure->frames);
  return file_write(string_format(arena, "tables/%s.tex", study_stem(arena, experiment, study)),
                    &table, error) &&
         file_write(study_file(arena, experiment, study, ".labels"), &labels, error) &&
         file_write(study_file(arena, experiment, study, ".plot"), &data, error);
}

bool report_write(Arena *arena, const Verification *verification, Error *error) {
  const Experiment *experiment = verification->experiment;
  Figure *figures = NEW(arena, Figure, experiment->studies.count);
  TRY(arena_ok(arena, error));
  for (size_t s = 0; s < experiment->studies.count; s++)
    TRY(figure_create(arena, verification, &experiment->studies.list[s], &figures[s], error) &&
        write_study(arena, verification, &experiment->studies.list[s], &figures[s], error));
  Text macros = {.arena = arena}, errata = macros, section = macros, data = macros;
  macros_write(&macros, verification);
  section_write(&section, verification, figures);
  experiment_data_write(&data, verification, figures);
  return errata_write(&errata, experiment, error) &&
         file_write(project_file(arena, experiment, "errata.tex"), &errata, error) &&
         file_write(project_file(arena, experiment, "results.tex"), &macros, error) &&
         file_write(project_file(arena, experiment, "section.tex"), &section, error) &&
         file_write(project_file(arena, experiment, "data.tex"), &data, error);
}
