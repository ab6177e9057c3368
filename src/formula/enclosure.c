#include "formula/enclosure.h"

#include "formula/range.h"

#include <math.h>

// A part counts as constant if it changes by less than this fraction of its size.
static const double negligible_change = 1e-13;

// A part in x and t is a transient if its range over a span of time is this many times that at
// either end. A front that merely moves or grows stays well below it.
static const double transient_ratio = 4;

typedef struct {
  bool bounded;     // It depends only on variables whose ranges the query gives.
  bool examined;    // It can switch or be steep, and reads the variables that the query asks about.
  bool is_gentle;   // It does not count as steep.
  Variables reads;  // the variables of the part, or of its divisor if it is a quotient
  bool active;      // It is not in a branch of an `if` that is never chosen on this span.
  bool significant; // It varies on this span, as does every part on some trajectory up to the root.
  Range range;
  double size; // its largest magnitude over the whole query, capped at 1
  PartSet bit;
  // At the first and the last instant of a span of time:
  double width_at_ends; // the larger width of its range
  bool switches_at_both_ends;
} Part;

struct Enclosure {
  const Graph *graph;
  FeatureQuery query;
  Part *parts; // indexed by node
  Node *order; // the nodes of the formula, operands first
  size_t count;
  PartSet muted;
  bool examines_any;
  bool examines_fronts; // The search is along t, and some examined part depends on x too.
};

static const Variables x_and_t = ONLY(VAR_X) | ONLY(VAR_T);

static void bound(Enclosure *enclosure, FeatureQuery box) {
  Part *parts = enclosure->parts;
  for (size_t i = 0; i < enclosure->count; i++) {
    const Vertex *vertex = &enclosure->graph->vertices[enclosure->order[i]];
    const Node *of = vertex->operands;
    Part *part = &parts[enclosure->order[i]];
    part->active = part->significant = false;
    if (!part->bounded && !part->examined)
      continue;
    if (vertex->operation == OP_CONSTANT)
      part->range.values = (Interval){vertex->value, vertex->value};
    else if (vertex->operation == OP_VARIABLE && box.trajectory)
      part->range.values = box.trajectory->range(box.trajectory, slots_first(vertex->reads), box.x);
    else if (vertex->operation == OP_VARIABLE)
      part->range.values = vertex->reads == ONLY(VAR_X)   ? box.x
                           : vertex->reads == ONLY(VAR_T) ? box.t
                                                          : box.u;
    else if (!part->bounded)
      part->range = operation_range(
          OP_DIVIDE, (const Interval[MAX_OPERANDS]){{1, 1}, parts[of[1]].range.values}, false);
    else if (vertex->operation >= OP_TABLE)
      part->range.values = table_range(graph_table(enclosure->graph, vertex->operation, of),
                                       vertex->operation == OP_TABLE_SLOPE,
                                       parts[of[0]].range.values, &part->range.switches);
    else
      part->range =
          operation_range(vertex->operation,
                          (const Interval[]){parts[of[0]].range.values, parts[of[1]].range.values,
                                             parts[of[2]].range.values},
                          of[0] == of[1]);
  }
}

static bool varies(const Part *part) {
  const Interval values = part->range.values;
  return !part->bounded || isinf(interval_width(values)) ||
         interval_width(values) >
             negligible_change * fmax(part->size, fmin(fabs(values.lo), fabs(values.hi)));
}

static bool uses_operand(const Part parts[], const Vertex *vertex, size_t i) {
  const Part *test = &parts[vertex->operands[0]];
  if (vertex->operation != OP_IF || i == 0 || !test->bounded)
    return vertex->operation != OP_FROZEN;
  const Interval truth = test->range.values;
  return i == 1 ? truth.lo != 0 || truth.hi != 0 : interval_contains(truth, 0);
}

static void add_to_shape(const Enclosure *enclosure, const Part *part, Shape *shape) {
  if (!part->examined || !part->active || part->bit & enclosure->muted)
    return;
  bool switches = part->range.switches, steep = part->range.steep && !part->is_gentle;
  // A moving front is somewhere in the domain at all times, so bisecting t never isolates it. It
  // counts only if it is absent at one end of the span, or much larger inside than at the ends.
  if (enclosure->examines_fronts && part->reads == x_and_t) {
    switches &= !part->switches_at_both_ends;
    steep &= interval_width(part->range.values) > transient_ratio * part->width_at_ends;
  }
  shape->switches |= switches ? part->bit : 0;
  shape->steep |= steep && part->significant ? part->bit : 0;
  shape->steep_or_small |= steep ? part->bit : 0;
}

static void bound_instants(Enclosure *enclosure, Interval span) {
  for (int last = 0; last <= 1; last++) {
    const double t = last ? span.hi : span.lo;
    bound(enclosure, (FeatureQuery){.x = enclosure->query.x, .t = {t, t}});
    for (size_t i = 0; i < enclosure->count; i++) {
      Part *part = &enclosure->parts[enclosure->order[i]];
      const double width = interval_width(part->range.values);
      part->width_at_ends = last ? fmax(part->width_at_ends, width) : width;
      part->switches_at_both_ends = part->range.switches && (!last || part->switches_at_both_ends);
    }
  }
}

void enclosure_mute(Enclosure *enclosure, PartSet parts) {
  enclosure->muted |= parts;
}

Shape enclosure_shape(Enclosure *enclosure, Interval span) {
  FeatureQuery box = enclosure->query;
  Shape shape = {0};
  if (!enclosure->examines_any)
    return shape;
  if (enclosure->examines_fronts)
    bound_instants(enclosure, span);
  *features_axis(&box) = span;
  bound(enclosure, box);
  Part *parts = enclosure->parts, *root = &parts[enclosure->order[enclosure->count - 1]];
  root->active = root->significant = true;
  for (size_t n = enclosure->count; n-- > 0;) {
    const Node node = enclosure->order[n];
    const Vertex *vertex = &enclosure->graph->vertices[node];
    parts[node].significant &= varies(&parts[node]);
    add_to_shape(enclosure, &parts[node], &shape);
    for (size_t i = 0; parts[node].active && i < MAX_OPERANDS; i++)
      if (uses_operand(parts, vertex, i)) {
        parts[vertex->operands[i]].active = true;
        parts[vertex->operands[i]].significant |= parts[node].significant;
      }
  }
  return shape;
}

static bool is_examined(const FeatureQuery *query, Variables reads) {
  const FeatureKind kind = query->kind;
  if (query->trajectory)
    return reads & ~x_and_t && reads & ~query->trajectory->known &&
           !(reads & query->trajectory->ignored);
  return kind == FEATURES_FIXED    ? reads == ONLY(VAR_X)
         : kind == FEATURES_MOVING ? reads == x_and_t
         : kind == FEATURES_IN_U   ? reads == ONLY(VAR_U)
                                   : reads & ONLY(VAR_T);
}

static void classify(Enclosure *enclosure) {
  const Vertex *vertices = enclosure->graph->vertices;
  Part *parts = enclosure->parts;
  const Variables given = enclosure->query.trajectory              ? ~(Variables)0
                          : enclosure->query.kind == FEATURES_IN_U ? ONLY(VAR_U)
                                                                   : x_and_t;
  size_t examined_count = 0;
  FOR_EACH(each, enclosure->order, enclosure->count) {
    const Node node = *each;
    const Vertex *vertex = &vertices[node];
    Part *part = &parts[node];
    part->bounded = !(vertex->reads & ~given) && vertex->operation != OP_FROZEN;
    for (size_t i = 0; node && i < MAX_OPERANDS; i++)
      part->bounded &= vertex->operands[i] == NODE_ZERO || parts[vertex->operands[i]].bounded;
    const Node subject = vertex->operation == OP_DIVIDE ? vertex->operands[1] : node;
    part->reads = vertices[subject].reads;
    part->examined = parts[subject].bounded &&
                     (vertex->operation == OP_DIVIDE || vertex->operation > OP_NEGATE) &&
                     is_examined(&enclosure->query, part->reads);
    // Along a trajectory a root would seem steep wherever its base is near 0, as ux is at each
    // maximum of u. The cells there would be split without end.
    part->is_gentle =
        enclosure->query.trajectory && vertex_is_a_low_power(enclosure->graph, vertex);
    part->bit = part->examined ? (PartSet)1 << examined_count++ % 64 : 0;
    enclosure->examines_any |= part->examined;
    enclosure->examines_fronts |=
        part->examined && enclosure->query.kind == FEATURES_IN_TIME && part->reads == x_and_t;
  }
}

Enclosure *enclosure_create(Arena *arena, const Graph *graph, Node root, FeatureQuery query) {
  Enclosure *enclosure = NEW(arena, Enclosure, 1);
  // The comparisons under OP_FROZEN belong to the search for an optimal control, and are not
  // switches in the data.
  const Nodes nodes = graph_nodes_under(arena, graph, root, false);
  const Enclosure empty = {.graph = graph,
                           .query = query,
                           .parts = NEW(arena, Part, root + 1),
                           .order = nodes.items,
                           .count = nodes.count};
  if (!enclosure || !empty.parts || !empty.order)
    return NULL;
  *enclosure = empty;
  classify(enclosure);
  if (!enclosure->examines_any)
    return enclosure;
  // Interval arithmetic can greatly overestimate a size, which would make real changes look small.
  bound(enclosure, query);
  for (size_t i = 0; i < enclosure->count; i++) {
    Part *part = &enclosure->parts[enclosure->order[i]];
    part->size = fmin(fmax(fabs(part->range.values.lo), fabs(part->range.values.hi)), 1);
  }
  return enclosure;
}
