#include "legacy/section.h"

#include "manuscript/problem/settings_placement.h"
#include "manuscript/text/latex.h"
#include "manuscript/text/names.h"
#include "manuscript/verdicts/tallies.h"

static void add_study(Text *out, const Experiment *experiment, const Study *study,
                      const Figure *figure) {
  Arena *arena = out->arena;
  const char *key = study_key(arena, experiment, study),
             *stem = study_stem(arena, experiment, study);
  text_printf(out, "\\input{tables/%s.tex}\n\\begin{studyfigure}\n\\studypicture{%s}{%s}\n", stem,
              latex_hex(arena, study->name), stem);
  text_printf(out,
              "\\figurecaption{%s}{%s. %s. Settings as in "
              "Table~\\ref{table:%s}. %s}\n\\end{studyfigure}\n",
              key, study_heading(arena, experiment, study), figure->caption, key,
              study_origin(arena, experiment, study));
}

void section_write(Text *out, const Verification *verification, const Figure figures[]) {
  Arena *arena = out->arena;
  const Experiment *experiment = verification->experiment;
  // A paper's own copy of an earlier ldg.sty lacks these.
  text_add(out, "\\providecommand\\studypicture[2]{\\input{figures/#2.tex}}\n"
                "\\providecommand\\experimentproblem[1]{#1}\n");
  text_printf(out, "\\begin{experiment}{%s}{%s}\n", latex_hex(arena, experiment->name),
              experiment_heading(arena, experiment));
  text_add(out, "\\experimentproblem{");
  settings_add_problem(out, &experiment->studies);
  text_add(out, "}\n");
  text_printf(out, "\\input{build/experiments/%s/text.tex}\n", slug_of(arena, experiment->name));
  text_add(out, "\\verdicts{");
  outcome_write(out, verification);
  text_add(out, "}\n");
  for (size_t s = 0; s < experiment->studies.count; s++)
    add_study(out, experiment, &experiment->studies.list[s], &figures[s]);
  text_add(out, "\\end{experiment}\n");
}
