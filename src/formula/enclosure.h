// Applies interval arithmetic to a formula, to tell whether a span of x, t or u may hold a switch
// (a jump, kink or branch point) or a steep change. A "part" is a subexpression. Until the
// solution is known, only parts that depend on x and t alone, or on u alone, can be bounded.
#ifndef LDG_FORMULA_ENCLOSURE_H
#define LDG_FORMULA_ENCLOSURE_H

#include "base/features.h"
#include "formula/graph.h"

typedef struct Enclosure Enclosure;

// A set of parts, one bit for each. Beyond 64 of them, several share a bit.
typedef uint64_t PartSet;

typedef struct {
  PartSet switches;
  PartSet steep;          // the parts that are steep and change the formula's value
  PartSet steep_or_small; // those, and the steep parts that are too small to change it
} Shape;

// Returns NULL if memory ran out.
Enclosure *enclosure_create(Arena *arena, const Graph *graph, Node root, FeatureQuery query);

// These parts are no longer examined.
void enclosure_mute(Enclosure *enclosure, PartSet parts);

// What the formula may do while the variable of the query's axis stays in `span`.
Shape enclosure_shape(Enclosure *enclosure, Interval span);

#endif
