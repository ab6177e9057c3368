// The jumps, kinks, poles and narrow bumps of a function along one axis: x, t, u or a trajectory.
// Sampling the function can miss these, so meshes and time steps have to be told where they are.
#ifndef LDG_BASE_FEATURES_H
#define LDG_BASE_FEATURES_H

#include "base/interval.h"
#include "base/slots.h"

typedef enum {
  FEATURES_FIXED,   // along x, in the terms that depend on x alone
  FEATURES_MOVING,  // along x at one time, in the terms that depend on both x and t
  FEATURES_IN_TIME, // along t, in the terms that depend on t
  FEATURES_IN_U,    // along u, in the terms that depend on u alone
  FEATURES_ALONG,   // along a trajectory, in the terms that depend on the solution
} FeatureKind;

// A curve on which all variables are known, as they are along a solution. It is made of pieces, and
// may jump from one to the next. What it is a function of takes the place of a query's x.
typedef struct Trajectory Trajectory;
struct Trajectory {
  Interval (*range)(const Trajectory *self, size_t slot, Interval span); // of a variable's values
  // The joint of two pieces that is nearest to the middle of the span, or if it has none the
  // middle.
  double (*cut)(const Trajectory *self, Interval span);
  Slots ignored;     // A term that reads any of these is not searched,
  Slots known;       // nor is one that reads only these.
  size_t most_spans; // When so many are waiting, the term that has caused most of them is given up.
  size_t *effort;    // counts the spans that were examined
};

typedef struct {
  FeatureKind kind;
  Interval x, t, u;
  const Trajectory *trajectory;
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
  Intervals
      unresolved;  // Along a trajectory, the spans on which the search of some term was given up.
  bool incomplete; // There were too many to find them all.
} Features;

// Can `span` serve as one cell or time step? It must contain at most one break, and be not much
// wider than any patch that it overlaps.
bool features_allow(const Features *features, Interval span);

#endif
