#include "plot/placement.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

// A place has a cost, in lengths of leader line. Text that is covered cannot be read, which is
// worse than any leader. A leader that crosses a line or touches a symbol can still be followed,
// so it is worth a detour of about one label. Two leaders that cross seem to swap their labels.
static const double covering_cost = 10, crossing_cost = 0.06, swapping_cost = 0.3;

// A leader that runs back from its target takes a label away from the end of its curve.
static const double backward_cost = 1;

// LaTeX leaves half an em between an anchor and its text. This is that gap in the widest panel.
static const double least_gap = 0.012;

// A leader that stops this near a curve seems to point at that curve.
static const double tip_clearance = 0.02;

// Where text may stand: clear of both axes, and a little into the margins that have no border.
static const Rectangle text_room = {{0.03, 1.08}, {0.01, 1.04}};

// Places are tried on rings about the target. The rings are a quarter of a label's height apart,
// so that they miss no gap by much, and reach across the panel. The first is large enough for a
// leader to show beyond the target's symbol.
static const double ring_spacing = 0.02;
enum { FIRST_RING = 2, LAST_RING = 55, DIRECTIONS = 36 };

// One label's move may free a place for another. Such chains are short.
enum { MOST_SWEEPS = 4 };

// Enough for each of nine labels to go first twice.
enum { MOST_FRESH_STARTS = 18 };

// Boxes that are stacked edge to edge must not overlap by round-off.
static const double round_off = 1e-9;

typedef struct {
  const Ink *ink;
  const Callout *callouts;
  size_t count, own; // The label with the index `own` is being placed.
} Scene;

Rectangle callout_box(Callout callout) {
  const Point at = callout.anchor;
  return (Rectangle){{at.x + least_gap, at.x + callout.width},
                     {at.y - callout.height / 2, at.y + callout.height / 2}};
}

static Segment leader_of(Callout callout) {
  return (Segment){callout.target, callout.anchor};
}

static double distance(Point a, Point b) {
  return hypot(b.x - a.x, b.y - a.y);
}

static bool intervals_overlap(Interval a, Interval b) {
  return a.lo < b.hi - round_off && b.lo < a.hi - round_off;
}

static bool boxes_overlap(Rectangle a, Rectangle b) {
  return intervals_overlap(a.x, b.x) && intervals_overlap(a.y, b.y);
}

// Positive on the left of the line, and negative on its right.
static double side_of(Segment line, Point point) {
  return (line.to.x - line.from.x) * (point.y - line.from.y) -
         (line.to.y - line.from.y) * (point.x - line.from.x);
}

static bool separates(Segment line, Point a, Point b) {
  return side_of(line, a) * side_of(line, b) < -round_off * round_off;
}

// Segments that only share an end do not cross.
static bool segments_cross(Segment a, Segment b) {
  return separates(a, b.from, b.to) && separates(b, a.from, a.to);
}

// A segment meets a box if its bounds do and its line cuts one of the box's diagonals.
static bool segment_meets(Segment line, Rectangle box) {
  const Point a = line.from, b = line.to;
  return (a.x > box.x.lo || b.x > box.x.lo) && (a.x < box.x.hi || b.x < box.x.hi) &&
         (a.y > box.y.lo || b.y > box.y.lo) && (a.y < box.y.hi || b.y < box.y.hi) &&
         (separates(line, (Point){box.x.lo, box.y.lo}, (Point){box.x.hi, box.y.hi}) ||
          separates(line, (Point){box.x.lo, box.y.hi}, (Point){box.x.hi, box.y.lo}));
}

static Rectangle dot_box(Dot dot) {
  return (Rectangle){{dot.centre.x - dot.radius, dot.centre.x + dot.radius},
                     {dot.centre.y - dot.radius, dot.centre.y + dot.radius}};
}

// Counting stops at `enough`, since most places that are tried fail at once.
static size_t ink_covered(const Ink *ink, Callout callout, size_t enough) {
  Rectangle box = callout_box(callout);
  if (distance(callout.target, callout.anchor) > tip_clearance)
    box.x.lo = callout.anchor.x - tip_clearance;
  size_t count = 0;
  for (size_t i = 0; i < ink->line_count && count < enough; i++)
    count += segment_meets(ink->lines[i], box);
  // In every size, the gap before the text is wider than a symbol whose centre lies before the box.
  for (size_t i = 0; i < ink->dot_count && count < enough; i++)
    count += ink->dots[i].centre.x > box.x.lo && boxes_overlap(dot_box(ink->dots[i]), box);
  return count;
}

static bool clashes(Callout a, Callout b) {
  const Rectangle first = callout_box(a), second = callout_box(b);
  return boxes_overlap(first, second) || segment_meets(leader_of(a), second) ||
         segment_meets(leader_of(b), first);
}

// How many things the label's text covers, and how many texts its leader strikes through.
static size_t collisions(const Scene *scene, Callout callout, size_t enough) {
  size_t count = segment_meets(leader_of(callout), callout_box(callout));
  for (size_t i = 0; i < scene->count && count < enough; i++)
    count += i != scene->own && clashes(callout, scene->callouts[i]);
  return count < enough ? count + ink_covered(scene->ink, callout, enough - count) : count;
}

static double leader_cost(const Scene *scene, Segment leader) {
  double cost =
      distance(leader.from, leader.to) + backward_cost * larger(leader.from.x - leader.to.x, 0);
  FOR_EACH(line, scene->ink->lines, scene->ink->line_count)
    cost += crossing_cost * segments_cross(leader, *line);
  FOR_EACH(dot, scene->ink->dots, scene->ink->dot_count)
    cost += crossing_cost * (segment_meets(leader, dot_box(*dot)) &&
                             distance(dot->centre, leader.from) > 2 * dot->radius);
  for (size_t i = 0; i < scene->count; i++)
    if (i != scene->own)
      cost += swapping_cost * segments_cross(leader, leader_of(scene->callouts[i]));
  return cost;
}

typedef struct {
  Callout callout;
  double cost;
} Choice;

static bool is_in_room(Rectangle box) {
  return box.x.lo >= text_room.x.lo && box.x.hi <= text_room.x.hi && box.y.lo >= text_room.y.lo &&
         box.y.hi <= text_room.y.hi;
}

static void consider(const Scene *scene, Point anchor, Choice *best) {
  Callout callout = best->callout;
  callout.anchor = anchor;
  if (!is_in_room(callout_box(callout)))
    return;
  const size_t enough = isinf(best->cost) ? SIZE_MAX : (size_t)ceil(best->cost / covering_cost);
  double cost = covering_cost * (double)collisions(scene, callout, enough);
  if (cost < best->cost)
    cost += leader_cost(scene, leader_of(callout));
  if (cost < best->cost - round_off)
    *best = (Choice){callout, cost};
}

// No place costs less than its ring's radius, so the search can stop early.
static Callout best_place(const Scene *scene) {
  Choice best = {scene->callouts[scene->own], INFINITY};
  const Point target = best.callout.target;
  consider(scene, best.callout.anchor, &best);
  consider(scene, target, &best);
  for (int ring = FIRST_RING; ring <= LAST_RING && ring * ring_spacing < best.cost; ring++)
    for (int n = 0; n < DIRECTIONS; n++) {
      const double radius = ring * ring_spacing, angle = 2 * M_PI * n / DIRECTIONS;
      consider(scene, (Point){target.x + radius * cos(angle), target.y + radius * sin(angle)},
               &best);
    }
  return best.callout;
}

static bool has_collisions(const Ink *ink, const Callout callouts[], size_t count) {
  for (size_t i = 0; i < count; i++)
    if (collisions(&(Scene){ink, callouts, count, i}, callouts[i], 1))
      return true;
  return false;
}

static double total_cost(const Ink *ink, const Callout callouts[], size_t count) {
  double cost = 0;
  for (size_t i = 0; i < count; i++) {
    const Scene scene = {ink, callouts, count, i};
    cost += covering_cost * (double)collisions(&scene, callouts[i], SIZE_MAX) +
            leader_cost(&scene, leader_of(callouts[i]));
  }
  return cost;
}

static bool interfere(Callout a, Callout b) {
  return clashes(a, b) || segments_cross(leader_of(a), leader_of(b));
}

// One label takes the place that it would have alone, and those in its way look for new ones.
static void give_priority(const Ink *ink, Callout callouts[], size_t count, size_t first) {
  callouts[first] = best_place(&(Scene){ink, &callouts[first], 1, 0});
  for (size_t i = 0; i < count; i++)
    if (i != first && interfere(callouts[first], callouts[i]))
      callouts[i] = best_place(&(Scene){ink, callouts, count, i});
}

// Moving one label at a time soon gets stuck: a label with a choice of places keeps the only one
// that is near another's target. So each label also tries to push the others aside.
static void sweep(const Ink *ink, Callout callouts[], Callout trial[], size_t count) {
  for (size_t i = 0; i < count; i++)
    callouts[i] = best_place(&(Scene){ink, callouts, count, i});
  for (size_t i = 0; i < count; i++) {
    memcpy(trial, callouts, count * sizeof *trial);
    give_priority(ink, trial, count, i);
    if (total_cost(ink, trial, count) < total_cost(ink, callouts, count) - round_off)
      memcpy(callouts, trial, count * sizeof *trial);
  }
}

// Sweeps until that no longer helps, and returns the cost.
static double descend(const Ink *ink, Callout callouts[], Callout trial[], size_t count) {
  double before = INFINITY, cost = total_cost(ink, callouts, count);
  for (int n = 0; n < MOST_SWEEPS && cost < before - round_off; n++) {
    before = cost;
    sweep(ink, callouts, trial, count);
    cost = total_cost(ink, callouts, count);
  }
  return cost;
}

// The labels enter an empty panel in this order, and `placed` lists them in it. Returns the
// position of the first that finds no clear place, or `count`.
static size_t enter_in_order(const Ink *ink, const Callout callouts[], const size_t order[],
                             Callout placed[], size_t count) {
  for (size_t i = 0; i < count; i++) {
    const Scene scene = {ink, placed, i + 1, i};
    placed[i] = callouts[order[i]];
    placed[i] = best_place(&scene);
    if (collisions(&scene, placed[i], 1))
      return i;
  }
  return count;
}

// Labels may wall one in. They then start afresh, and one that finds no place goes first next time.
// Returns false, and changes nothing, if no order is found in which all are clear.
static bool start_afresh(Arena *arena, const Ink *ink, Callout callouts[], Callout trial[],
                         size_t count) {
  size_t *order = NEW(arena, size_t, count);
  for (size_t i = 0; order && i < count; i++)
    order[i] = i;
  for (int n = 0; order && n < MOST_FRESH_STARTS; n++) {
    const size_t stuck = enter_in_order(ink, callouts, order, trial, count);
    if (stuck == count) {
      for (size_t i = 0; i < count; i++)
        callouts[order[i]] = trial[i];
      return true;
    }
    const size_t label = order[stuck];
    memmove(order + 1, order, stuck * sizeof *order);
    order[0] = label;
  }
  return false;
}

double placement_improve(Arena *arena, const Ink *ink, Callout callouts[], size_t count) {
  Callout *trial = NEW(arena, Callout, count);
  if (!trial || !has_collisions(ink, callouts, count))
    return 0;
  const double cost = descend(ink, callouts, trial, count);
  return has_collisions(ink, callouts, count) && start_afresh(arena, ink, callouts, trial, count)
             ? descend(ink, callouts, trial, count)
             : cost;
}
