// Finds a formula's switches and narrow features, by bisecting every span that may contain one.
// The kind of the query says which parts are searched.
#ifndef LDG_FORMULA_FEATURE_SEARCH_H
#define LDG_FORMULA_FEATURE_SEARCH_H

#include "base/features.h"
#include "formula/graph.h"

// Adds to `features`, whose arrays live in `arena`.
bool features_find(Arena *arena, const Graph *graph, Node root, FeatureQuery query,
                   Features *features, Error *error);

#endif
