#include "base/features.h"

// A span may be this much wider than a patch, so that their ends need not line up.
static const double slack = 1.5;

bool features_allow(const Features *features, Interval span) {
  const double margin = 1e-9 * interval_width(span);
  const Interval inside = {span.lo + margin, span.hi - margin};
  for (size_t i = 0; i < features->patches.count; i++) {
    const Interval patch = features->patches.items[i];
    if (patch.lo < inside.hi && patch.hi > inside.lo &&
        interval_width(span) > slack * interval_width(patch))
      return false;
  }
  size_t breaks = 0;
  for (size_t i = 0; i < features->breaks.count; i++)
    breaks += interval_contains(span, interval_middle(features->breaks.items[i]));
  return breaks <= 1;
}

Interval *features_axis(FeatureQuery *query) {
  return query->kind == FEATURES_IN_U      ? &query->u
         : query->kind == FEATURES_IN_TIME ? &query->t
                                           : &query->x;
}
