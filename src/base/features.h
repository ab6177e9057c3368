// The jumps, kinks, poles and narrow bumps of a function along one axis: x, t or u. Sampling the
// function can miss these, so meshes and time steps have to be told where they are.
#ifndef LDG_BASE_FEATURES_H
#define LDG_BASE_FEATURES_H

#include "base/interval.h"

typedef enum {
  FEATURES_FIXED,   // along x, in the terms that depend on x alone
  FEATURES_MOVING,  // along x at one time, in the terms that depend on both x and t
  FEATURES_IN_TIME, // along t, in the terms that depend on t
  FEATURES_IN_U,    // along u, in the terms that depend on u alone
} FeatureKind;

typedef struct {
  FeatureKind kind;
  Interval x, t, u;
} FeatureQuery;

// The query's interval x, t or u, whichever its kind searches along.
Interval *features_axis(FeatureQuery *query);

typedef struct {
  // The jumps, kinks and singularities, sorted and disjoint. Each interval is a few rounding errors
  // wide, so that its ends lie on either side of the break.
  Intervals breaks;
  // These cover the narrow smooth features. Each is short enough for a few samples to resolve.
  Intervals patches;
  Intervals poles; // those breaks at which a part of the formula may be unbounded
  bool incomplete; // There were too many to find them all.
} Features;

// Can `span` serve as one cell or time step? It must contain at most one break, and be not much
// wider than any patch that it overlaps.
bool features_allow(const Features *features, Interval span);

#endif
