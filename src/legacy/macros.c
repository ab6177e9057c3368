#include "legacy/macros.h"

#include "manuscript/text/latex.h"
#include "manuscript/text/numbers.h"
#include "study/measure.h"

#include <math.h>

// A value that does not exist gets no macro, so that naming it stops the build.
static void define_quantity(Text *out, const Verification *verification, const Run *run,
                            Quantity quantity) {
  Arena *arena = out->arena;
  const char *key =
      string_format(arena, "%s/%s/%s/%s/%s", verification->experiment->name, run->study->name,
                    run->row->label, run_column(arena, run), quantity.name);
  const Comparison *comparison = verification_find(verification, run, quantity);
  const double value = run_quantity(run, quantity);
  if (!isnan(value))
    latex_define(out, string_format(arena, "result/%s", key),
                 number_latex(arena, quantity.kind, value, comparison));
  if (comparison)
    latex_define(out, string_format(arena, "published/%s", key),
                 printed_latex(arena, &comparison->published->printed));
}

void macros_write(Text *out, const Verification *verification) {
  Arena *arena = out->arena;
  const Experiment *experiment = verification->experiment;
  for (size_t i = 0; i < experiment->studies.run_count; i++) {
    const Run *run = experiment->studies.runs[i];
    const Quantities quantities = quotable_quantities(arena, verification, run);
    for (size_t q = 0; q < quantities.count; q++)
      define_quantity(out, verification, run, quantities.items[q]);
  }
  for (const Claim *claim = experiment->claims;
       claim && claim < experiment->claims + experiment->claim_count; claim++)
    latex_define(out, string_format(arena, "claim/%s/%s", experiment->name, claim->name),
                 quotable_claim(arena, claim));
}
