#include "legacy/writers.h"

#include "manuscript/figure/panels.h"
#include "manuscript/problem/settings_placement.h"
#include "manuscript/text/latex.h"
#include "manuscript/text/names.h"
#include "manuscript/verdicts/tallies.h"

const char *legacy_key(Arena *arena, const Experiment *experiment, const Study *study) {
  return latex_hex(arena, string_format(arena, "%s/%s", experiment->name, study->name));
}

static void add_problem(Text *out, const Studies *studies) {
  static const char *const headings[TOPICS] = {"Equation", "where", "Data", "Solution"};
  const Phrases phrases = settings_stated(out->arena, studies);
  if (!phrases.count)
    return;
  text_add(out, "\\begin{problem}");
  for (size_t i = 0; i < phrases.count; i++) {
    const Phrase *phrase = &phrases.phrases[i];
    const bool continues = i && phrase[-1].topic == phrase->topic;
    const bool own_line =
        continues && phrase->topic == TOPIC_DEFINITION &&
        (string_is(phrase[-1].key, "F") || string_is(phrase[-1].key, "varying F"));
    if (!continues || own_line)
      text_printf(out, "\n\\item[%s] ", own_line ? "" : headings[phrase->topic]);
    else
      text_add(out, "\\problemcomma\n");
    text_add(out, phrase->latex);
  }
  text_add(out, "\n\\end{problem}\n");
}

static bool has_stroke(const Plot *plot, int stroke) {
  for (size_t p = 0; p < plot->count; p++)
    for (size_t c = 0; c < plot->panels[p].count; c++)
      if (plot->panels[p].kind == PANEL_ERRORS && plot->panels[p].curves[c].stroke == stroke)
        return true;
  return false;
}

// A sentence on the panels, without its full stop. Those with errors come last.
static const char *caption_of(Arena *arena, const Study *study, const Plot *plot) {
  static const char *const names[] = {"pointwise", "control", "mesh"};
  static const char *const words[COUNT(names) + 1] = {
      "; the pointwise error", "; the optimal control", "; the mesh that the solver chose", ""};
  Text caption = {.arena = arena};
  size_t p = 0;
  for (; p < plot->count && plot->panels[p].kind == PANEL_FUNCTION; p++)
    text_printf(&caption, "%s%s", p ? "" : "Computed solutions",
                words[string_find(plot->panels[p].name, names, COUNT(names))]);
  if (p < plot->count && string_is(plot->panels[p].x_label, DEGREE_AXIS))
    text_printf(&caption, "%s errors against the degree", p ? "; the" : "The");
  else if (p < plot->count)
    text_printf(&caption, "%s %serrors%s%s", p ? "; the" : "The",
                study->rows->runs->reference ? "estimated " : "",
                has_stroke(plot, STROKE_PUBLISHED) ? ", ours and the published ones" : "",
                has_stroke(plot, STROKE_SLOPE) ? ", with the order of each last step" : "");
  return text_string(&caption);
}

static void add_study(Text *out, const Experiment *experiment, const Study *study,
                      const Figure *figure) {
  Arena *arena = out->arena;
  const char *key = legacy_key(arena, experiment, study),
             *stem = study_stem(arena, experiment, study);
  text_printf(out, "\\input{tables/%s.tex}\n\\begin{studyfigure}\n\\studypicture{%s}{%s}\n", stem,
              latex_hex(arena, study->name), stem);
  text_printf(out,
              "\\figurecaption{%s}{%s. %s. Settings as in "
              "Table~\\ref{table:%s}. %s}\n\\end{studyfigure}\n",
              key, study_heading(arena, experiment, study), caption_of(arena, study, &figure->plot),
              key, study_origin(arena, experiment, study));
}

void legacy_section(Text *out, const Verification *verification, const Figure figures[]) {
  Arena *arena = out->arena;
  const Experiment *experiment = verification->experiment;
  // A paper's own copy of an earlier ldg.sty lacks these two macros.
  text_add(out, "\\providecommand\\studypicture[2]{\\input{figures/#2.tex}}\n"
                "\\providecommand\\experimentproblem[1]{#1}\n");
  text_printf(out, "\\begin{experiment}{%s}{%s}\n", latex_hex(arena, experiment->name),
              experiment_heading(arena, experiment));
  text_add(out, "\\experimentproblem{");
  add_problem(out, &experiment->studies);
  text_add(out, "}\n");
  text_printf(out, "\\input{build/experiments/%s/text.tex}\n", slug_of(arena, experiment->name));
  text_add(out, "\\verdicts{");
  outcome_write(out, verification);
  text_add(out, "}\n");
  for (size_t s = 0; s < experiment->studies.count; s++)
    add_study(out, experiment, &experiment->studies.list[s], &figures[s]);
  text_add(out, "\\end{experiment}\n");
}
