#include "dg/diagnosis/piercing.h"

#include "dg/diagnosis/terms.h"
#include "dg/space/piecewise.h"

#include <math.h>

enum { MOST_SPANS = 512 }; // enough for a hundred breaks

bool piercings_find(Arena *arena, SystemScheme *schemes, double t, const double u[],
                    Piercings *found, Error *error) {
  const Term term = {TERM_OF_OBSTACLE, found->unknown, schemes->of[found->unknown]->pde->obstacle};
  if (!term.function || !term.function->may_be_narrow)
    return true;
  SCRATCH scratch = {0};
  ProfileSearch search = {.most_spans = MOST_SPANS};
  Features features;
  Profile *profile = term_profile(&scratch, schemes, term, t, u, error);
  TRY(profile && profile_features(&scratch, profile, &search, &features, error));
  const Piecewise own = {schemes->space->mesh, schemes->space->modes,
                         u + system_offset(schemes, term.index)};
  const Interval *breaks = features.breaks.items;
  Intervals *spans = &features.patches;
  for (size_t i = 1; i < 2 * features.breaks.count; i++)
    (void)PUSH(&scratch, spans->items, spans->count,
               ((Interval){interval_middle(breaks[(i - 1) / 2]), interval_middle(breaks[i / 2])}));
  FOR_EACH(span, spans->items, spans->count) {
    const double x = interval_middle(*span);
    double g = 0;
    TRY(profile_values(profile, ANY_CELL, 1, &x, &g, error));
    const Piercing piercing = {*span, (g - piecewise_at(&own, x)) / fmax(found->scale, fabs(g))};
    if (piercing.above > found->least)
      (void)PUSH(arena, found->items, found->count, piercing);
  }
  return arena_ok(&scratch, error) && arena_ok(arena, error);
}
