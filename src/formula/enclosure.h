// Bounds the parts of a formula that depend on x and t alone, or on u alone, over a box, and says
// whether one of them that matters there switches or is steep.
#ifndef LDG_FORMULA_ENCLOSURE_H
#define LDG_FORMULA_ENCLOSURE_H

#include "base/features.h"
#include "formula/graph.h"

typedef struct Enclosure Enclosure;

// A set of parts, one bit for each. Beyond 64 of them, several share a bit.
typedef uint64_t PartSet;

typedef struct {
  bool switches;
  PartSet steep;          // the parts that are steep and change the formula's value
  PartSet steep_or_small; // those, and the steep parts that are too small to change it
} Shape;

// For the parts that the query is about. NULL if memory ran out.
Enclosure *enclosure_create(Arena *arena, const Graph *graph, Node root, FeatureQuery query);

// The shape on a span of the query's axis.
Shape enclosure_shape(Enclosure *enclosure, Interval span);

#endif
