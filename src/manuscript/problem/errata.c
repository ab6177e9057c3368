#include "manuscript/problem/errata.h"

#include "manuscript/problem/settings_wording.h"
#include "manuscript/text/latex.h"
#include "manuscript/text/names.h"
#include "problem/check/check.h"

#include <math.h>

static void add_differences(Text *out, const char *heading, const Problem *problem,
                            const Problem *other) {
  Arena *arena = out->arena;
  const Phrases phrases = phrases_filter(arena, KEEP_DIFFERENT, phrases_of_problem(arena, problem),
                                         phrases_of_problem(arena, other));
  text_printf(out, "\\item[%s] ", heading);
  for (size_t i = 0; i < phrases.count; i++)
    text_printf(out, "%s%s\n", i ? "\\problemcomma " : "", phrases.phrases[i].latex);
}

// Lists what the solution fails to satisfy. Consecutive items that fail by the same amount state it
// once.
static void add_failures(Text *out, const Findings *findings) {
  Arena *arena = out->arena;
  const char *amount = NULL;
  FOR_EACH(finding, findings->findings, findings->count) {
    if (finding->severity != FINDING_ERROR)
      continue;
    const char *own =
        isfinite(finding->size)
            ? string_format(arena, "up to $%s$", latex_general(arena, finding->size, 3))
            : "an undefined amount";
    if (!amount)
      text_add(out, "\\item[Check] As printed, the solution misses ");
    else if (string_is(own, amount))
      text_add(out, " and ");
    else
      text_printf(out, " by %s, and ", amount);
    text_add(out, finding->subject);
    amount = own;
  }
  if (amount)
    text_printf(out, " by %s.\n", amount);
}

bool errata_write(Text *out, const Experiment *experiment, Error *error) {
  Arena *arena = out->arena;
  const Problem *corrected = experiment->studies.runs[0]->computation->problem;
  FOR_EACH(misprint, experiment->misprints, experiment->misprint_count) {
    Findings findings;
    TRY(check_problem(arena, misprint->problem, &findings, error));
    text_printf(out, "\\begin{erratum}{%s}{%s}{ldg check %s -{}-misprint %s}\n",
                experiment_heading(arena, experiment), latex_text(arena, misprint->note),
                experiment_path(arena, experiment),
                latex_text(arena, shell_word(arena, misprint->name)));
    add_differences(out, "Printed", misprint->problem, corrected);
    add_differences(out, "Solved", corrected, misprint->problem);
    add_failures(out, &findings);
    text_add(out, "\\end{erratum}\n");
  }
  return true;
}
