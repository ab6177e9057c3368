#include "formula/feature_search.h"

#include "formula/enclosure.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

enum { MAX_SPANS = 1 << 13 }; // limits the queue of spans, the breaks and the patches

// The patches that a singularity causes lie within this many of their own widths from it.
static const double singular_reach = 4;

typedef struct {
  Interval span;
  PartSet steep;  // the parts that are steep on it, or on the span that it is half of
  PartSet causes; // those that are steep or may switch on that span
} Span;

typedef struct {
  Span *items;
  size_t count;
} Spans;

typedef struct {
  Arena *arena;
  Interval axis;
  const Trajectory *trajectory; // NULL unless the search follows one
  Enclosure *enclosure;
  Intervals breaks, poles, unresolved;
  Spans patches;
  Spans singularities; // the breaks at which some part is steep
  bool incomplete;
} Search;

static double resolution(const Search *search, Interval span) {
  return 2 * DBL_EPSILON *
         fmax(fmax(fabs(span.lo), fabs(span.hi)), 1e-3 * interval_width(search->axis));
}

static bool has_room(Search *search, size_t count) {
  search->incomplete |= count >= MAX_SPANS;
  return count < MAX_SPANS;
}

static void keep_break(Search *search, Interval span, Shape shape) {
  if (!has_room(search, search->breaks.count))
    return;
  (void)PUSH(search->arena, search->breaks.items, search->breaks.count, span);
  if (shape.steep)
    (void)PUSH(search->arena, search->poles.items, search->poles.count, span);
  if (shape.steep_or_small)
    (void)PUSH(search->arena, search->singularities.items, search->singularities.count,
               (Span){span, shape.steep_or_small, 0});
}

// Where two terms agree all along a trajectory, no span rules out that they cross. So the part that
// keeps most spans waiting is given up. Returns how many spans the other parts still need.
static size_t give_up_a_part(Search *search, Span waiting[], size_t count) {
  PartSet worst = 0;
  size_t most = 0, kept = 0;
  for (PartSet part = 1; part; part <<= 1) {
    size_t spans = 0;
    FOR_EACH(each, waiting, count)
      spans += (each->causes & part) != 0;
    worst = spans > most ? part : worst;
    most = spans > most ? spans : most;
  }
  enclosure_mute(search->enclosure, worst);
  FOR_EACH(each, waiting, count) {
    if (each->causes & worst)
      (void)PUSH(search->arena, search->unresolved.items, search->unresolved.count, each->span);
    if (each->causes & ~worst)
      waiting[kept++] = (Span){each->span, each->steep & ~worst, each->causes & ~worst};
  }
  return kept;
}

// Breadth first, so that no part of the axis is passed over if there are too many spans.
static void bisect_spans(Search *search) {
  Span *spans = NULL;
  size_t count = 0;
  (void)PUSH(search->arena, spans, count, (Span){search->axis, 0, 0});
  for (size_t next = 0; next < count; next++) {
    if (search->trajectory && count - next >= search->trajectory->most_spans)
      count = next + give_up_a_part(search, &spans[next], count - next);
    if (next == count)
      return;
    if (search->trajectory)
      ++*search->trajectory->effort;
    const Interval span = spans[next].span;
    const Shape shape = enclosure_shape(search->enclosure, span);
    if (!shape.steep && spans[next].steep && has_room(search, search->patches.count))
      (void)PUSH(search->arena, search->patches.items, search->patches.count, spans[next]);
    if (!shape.steep && !shape.switches)
      continue;
    if (interval_width(span) <= resolution(search, span)) {
      keep_break(search, span, shape);
      continue;
    }
    if (!has_room(search, count - next))
      return;
    const double middle = search->trajectory ? search->trajectory->cut(search->trajectory, span)
                                             : interval_middle(span);
    (void)PUSH(search->arena, spans, count,
               (Span){{span.lo, middle}, shape.steep, shape.steep | shape.switches});
    (void)PUSH(search->arena, spans, count,
               (Span){{middle, span.hi}, shape.steep, shape.steep | shape.switches});
  }
}

// Bisection makes ever smaller patches towards a pole or a branch point. They are dropped, since
// the solution may be smooth there, unless another part of the formula is steep on them too.
static bool leads_to_a_singularity(const Search *search, Span patch) {
  const double reach = singular_reach * interval_width(patch.span);
  for (size_t i = 0; patch.steep && i < search->singularities.count; i++) {
    const Span singularity = search->singularities.items[i];
    if (fabs(singularity.span.lo - interval_middle(patch.span)) < reach)
      patch.steep &= ~singularity.steep;
  }
  return !patch.steep;
}

static int by_lower_end(const void *a, const void *b) {
  const double first = ((const Interval *)a)->lo, second = ((const Interval *)b)->lo;
  return (first > second) - (first < second);
}

// Sorts the breaks and merges close neighbours. One switch can be found several times: from either
// side, in several parts, and at slightly different places because of round-off.
static void merge_breaks(const Search *search, Intervals *breaks) {
  if (!breaks->count)
    return;
  qsort(breaks->items, breaks->count, sizeof(Interval), by_lower_end);
  size_t kept = 1;
  for (size_t i = 1; i < breaks->count; i++) {
    Interval *last = &breaks->items[kept - 1];
    if (breaks->items[i].lo - last->hi <=
        256 * resolution(search, *last) + 1e-11 * interval_width(search->axis))
      last->hi = fmax(last->hi, breaks->items[i].hi);
    else
      breaks->items[kept++] = breaks->items[i];
  }
  breaks->count = kept;
}

// Merges the breaks in `found`, and adds those that are not at an end of the axis to `kept`.
static void add_interior(const Search *search, Intervals found, Arena *arena, Intervals *kept) {
  merge_breaks(search, &found);
  for (size_t i = 0; i < found.count; i++) {
    const Interval span = found.items[i];
    if (fmin(span.lo - search->axis.lo, search->axis.hi - span.hi) > 256 * resolution(search, span))
      (void)PUSH(arena, kept->items, kept->count, span);
  }
}

bool features_find(Arena *arena, const Graph *graph, Node root, FeatureQuery query,
                   Features *features, Error *error) {
  if (!query.trajectory &&
      !(graph_reads(graph, root) & ONLY(query.kind == FEATURES_FIXED  ? VAR_X
                                        : query.kind == FEATURES_IN_U ? VAR_U
                                                                      : VAR_T)))
    return true;
  SCRATCH scratch = {0};
  Search search = {.arena = &scratch,
                   .axis = *features_axis(&query),
                   .trajectory = query.trajectory,
                   .enclosure = enclosure_create(&scratch, graph, root, query)};
  TRY(arena_ok(&scratch, error));
  bisect_spans(&search);
  add_interior(&search, search.breaks, arena, &features->breaks);
  add_interior(&search, search.poles, arena, &features->poles);
  for (size_t i = 0; i < search.patches.count; i++)
    if (!leads_to_a_singularity(&search, search.patches.items[i]))
      (void)PUSH(arena, features->patches.items, features->patches.count,
                 search.patches.items[i].span);
  FOR_EACH(span, search.unresolved.items, search.unresolved.count)
    (void)PUSH(arena, features->unresolved.items, features->unresolved.count, *span);
  merge_breaks(&search, &features->breaks);
  features->incomplete |= search.incomplete;
  return arena_ok(&scratch, error) && arena_ok(arena, error);
}
