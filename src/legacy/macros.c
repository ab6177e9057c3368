#include "legacy/writers.h"

#include "manuscript/text/latex.h"
#include "manuscript/text/names.h"
#include "manuscript/text/numbers.h"
#include "manuscript/verdicts/tallies.h"
#include "plot/sheet.h"
#include "study/measure.h"

#include <math.h>

static void define(Text *out, const char *key, const char *latex) {
  text_printf(out, "\\ldgdefine{%s}{%s}\n", latex_hex(out->arena, key), latex);
}

// A value that does not exist gets no macro, so that naming it stops the build.
static void define_quantity(Text *out, const Verification *verification, const Run *run,
                            Quantity quantity) {
  Arena *arena = out->arena;
  const char *key =
      string_format(arena, "%s/%s/%s/%s/%s", verification->experiment->name, run->study->name,
                    run->row->label, run_column(arena, run), quantity_text(arena, quantity));
  const Comparison *comparison = verification_find(verification, run, quantity);
  const double value = run_quantity(run, quantity);
  if (!isnan(value))
    define(out, string_format(arena, "result/%s", key),
           number_latex(arena, run, quantity, value, comparison));
  if (comparison)
    define(out, string_format(arena, "published/%s", key),
           printed_latex(arena, &comparison->published->printed));
}

void legacy_results(Text *out, const Verification *verification) {
  Arena *arena = out->arena;
  const Experiment *experiment = verification->experiment;
  for (size_t i = 0; i < experiment->studies.run_count; i++) {
    const Run *run = experiment->studies.runs[i];
    const Quantities quantities = quotable_quantities(arena, verification, run);
    for (size_t q = 0; q < quantities.count; q++)
      define_quantity(out, verification, run, quantities.items[q]);
  }
  FOR_EACH(claim, experiment->claims, experiment->claim_count)
    define(out, string_format(arena, "claim/%s/%s", experiment->name, claim->name),
           quotable_claim(arena, claim));
}

void legacy_tallies(Text *out, const Verification verifications[], size_t count) {
  Arena *arena = out->arena;
  const Counts counts = tallies_list(arena, verifications, count);
  for (size_t i = 0; i < counts.count; i++) {
    const char *const *path = counts.items[i].path;
    define(out, string_format(arena, "tally/%s/%s/%s/%s", path[0], path[1], path[2], path[3]),
           string_format(arena, "%zu", counts.items[i].value));
  }
  text_printf(out, "\\gdef\\ldgverdictrows{%s}\n", tallies_table(arena, verifications, count));
}

void legacy_index(Text *out, const Verification verifications[], size_t count) {
  for (size_t i = 0; i < count; i++) {
    const Experiment *experiment = verifications[i].experiment;
    text_printf(out, "\\ldgexperiment{%s}{%s}{%s}\n", slug_of(out->arena, experiment->name),
                latex_hex(out->arena, experiment->name),
                latex_hex(out->arena, experiment->part ? experiment->part : ""));
  }
}

// The macros are provided so that any document can input a figure, under either package.
void legacy_labels(Text *out, const Figure *figure) {
  const Names labels = sheet_write(&(Text){.arena = out->arena}, &figure->plot, figure->frames);
  text_add(out, "\\providecommand\\definefigurelabel[2]{\\expandafter\\def\\csname "
                "ldg@label#1\\endcsname{#2}}%\n"
                "\\providecommand\\figurelabel[1]{\\csname ldg@label#1\\endcsname}%\n"
                "\\providecommand\\figurekey[2]{\\figurelabel{#2}}%\n");
  for (size_t i = 0; i < labels.count; i++)
    text_printf(out, "\\definefigurelabel{%zu}{%s}%%\n", i + 1, labels.names[i]);
}
