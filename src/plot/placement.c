#include "plot/placement.h"

#include <math.h>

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
  const Rectangle bounds = {{smaller(line.from.x, line.to.x), larger(line.from.x, line.to.x)},
                            {smaller(line.from.y, line.to.y), larger(line.from.y, line.to.y)}};
  return boxes_overlap(bounds, box) &&
         (separates(line, (Point){box.x.lo, box.y.lo}, (Point){box.x.hi, box.y.hi}) ||
          separates(line, (Point){box.x.lo, box.y.hi}, (Point){box.x.hi, box.y.lo}));
}

static Rectangle dot_box(Dot dot) {
  return (Rectangle){{dot.centre.x - dot.radius, dot.centre.x + dot.radius},
                     {dot.centre.y - dot.radius, dot.centre.y + dot.radius}};
}

static size_t ink_covered(const Ink *ink, Callout callout) {
  Rectangle box = callout_box(callout);
  if (distance(callout.target, callout.anchor) > tip_clearance)
    box.x.lo = callout.anchor.x - tip_clearance;
  size_t count = 0;
  FOR_EACH(line, ink->lines, ink->line_count)
    count += segment_meets(*line, box);
  // In every size, the gap before the text is wider than a symbol whose centre lies before the box.
  FOR_EACH(dot, ink->dots, ink->dot_count)
    count += dot->centre.x > box.x.lo && boxes_overlap(dot_box(*dot), box);
  return count;
}

// How many things the label's text covers, and how many texts its leader strikes through.
static size_t collisions(const Scene *scene, Callout callout) {
  const Rectangle box = callout_box(callout);
  size_t count = ink_covered(scene->ink, callout) + segment_meets(leader_of(callout), box);
  for (size_t i = 0; i < scene->count; i++) {
    const Callout other = scene->callouts[i];
    if (i != scene->own)
      count += (size_t)boxes_overlap(box, callout_box(other)) +
               segment_meets(leader_of(other), box) +
               segment_meets(leader_of(callout), callout_box(other));
  }
  return count;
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
  double cost = covering_cost * (double)collisions(scene, callout);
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
    if (collisions(&(Scene){ink, callouts, count, i}, callouts[i]))
      return true;
  return false;
}

void placement_improve(const Ink *ink, Callout callouts[], size_t count) {
  bool moved = has_collisions(ink, callouts, count);
  for (int sweep = 0; moved && sweep < MOST_SWEEPS; sweep++) {
    moved = false;
    for (size_t i = 0; i < count; i++) {
      const Scene scene = {ink, callouts, count, i};
      // Those that collide have the first choice, and then the others close up.
      if (sweep == 0 && !collisions(&scene, callouts[i]))
        continue;
      const Callout placed = best_place(&scene);
      moved |= distance(placed.anchor, callouts[i].anchor) > 0;
      callouts[i] = placed;
    }
  }
}
