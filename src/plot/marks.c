#include "plot/marks.h"

#include "plot/placement.h"

#include <math.h>
#include <stdlib.h>

// The points of a slope mark. The error curve forms the triangle's third side.
enum { END, LABEL, BACK, CORNER, MIDDLE, POINTS };

// As fractions of the axes.
static const double label_width = 0.12, leader_width = 0.045;
static const Interval label_room = {0.05, 1};

// One place serves all sizes of a panel, so these are the sizes of footnote text and of symbols
// on narrow axes, 3 cm wide. A label starts half an em after its leader.
static const double label_indent = 0.055, character_width = 0.045;
static const double symbol_radius = 0.015, published_radius = 0.03;

typedef struct {
  Curve *curve;
  Point end;     // in fractions of the axes
  double middle; // the height of the triangle's upper corner
} Mark;

void marks_add(Plot *plot, int owner, Point from, Point end, const char *label) {
  const Point middle = {sqrt(from.x * end.x), sqrt(from.y * end.y)};
  const Point points[POINTS] = {
      [END] = end, [LABEL] = end, [BACK] = end, [CORNER] = {middle.x, end.y}, [MIDDLE] = middle};
  Curve *curve = plot_curve(plot, STROKE_SLOPE, label);
  if (curve)
    curve->owner = owner;
  for (size_t i = 0; i < POINTS; i++)
    plot_point(plot, points[i].x, points[i].y);
}

// From the bottom up. Of two curves that end together, the steeper is going lower.
static int by_height(const void *a, const void *b) {
  const Mark *first = a, *second = b;
  if (first->end.y != second->end.y)
    return first->end.y > second->end.y ? 1 : -1;
  if (first->middle != second->middle)
    return first->middle < second->middle ? 1 : -1;
  return first->curve < second->curve ? 1 : -1;
}

// Where the lowest of `count` labels goes if they are stacked about their ends.
static double stack_bottom(const Mark marks[], size_t count) {
  const double height = MARK_HEIGHT * (double)(count - 1);
  double mean = 0;
  for (size_t i = 0; i < count; i++)
    mean += marks[i].end.y / (double)count;
  return fmax(label_room.lo, fmin(mean - height / 2, label_room.hi - height));
}

// Each label starts as a stack of its own, and is merged with the stack below while the two
// overlap.
static void spread_column(const Mark marks[], size_t count, size_t starts[], Axis x, Axis y) {
  size_t stacks = 0;
  for (size_t i = 0; i < count; i++)
    for (starts[stacks++] = i; stacks > 1; stacks--) {
      const size_t below = starts[stacks - 2], own = starts[stacks - 1];
      if (stack_bottom(&marks[below], own - below) + MARK_HEIGHT * (double)(own - below) <=
          stack_bottom(&marks[own], i + 1 - own))
        break;
    }
  for (size_t s = 0; s < stacks; s++) {
    const Mark *stack = &marks[starts[s]];
    const size_t size = (s + 1 < stacks ? starts[s + 1] : count) - starts[s];
    for (size_t i = 0; i < size; i++)
      stack[i].curve->points[LABEL] =
          (Point){axis_value(x, stack[i].end.x + (size > 1 ? leader_width : 0)),
                  axis_value(y, stack_bottom(stack, size) + MARK_HEIGHT * (double)i)};
  }
}

static int by_abscissa(const void *a, const void *b) {
  const Mark *first = a, *second = b;
  return (first->end.x > second->end.x) - (first->end.x < second->end.x);
}

static bool is_mark(const Curve *curve) {
  return curve->stroke == STROKE_SLOPE && curve->count == POINTS;
}

bool marks_run_leftwards(const Panel *panel) {
  FOR_EACH(curve, panel->curves, panel->count)
    if (is_mark(curve))
      return curve->points[END].x < curve->points[MIDDLE].x;
  return false;
}

static void stack_labels(Arena *arena, Panel *panel, Axis x, Axis y) {
  Mark *marks = NEW(arena, Mark, panel->count);
  size_t *starts = NEW(arena, size_t, panel->count), count = 0;
  if (!marks || !starts)
    return;
  for (size_t c = 0; c < panel->count; c++) {
    const Point *points = panel->curves[c].points;
    if (is_mark(&panel->curves[c]))
      marks[count++] =
          (Mark){&panel->curves[c], axis_fractions(x, y, points[END]), points[MIDDLE].y};
  }
  qsort(marks, count, sizeof *marks, by_abscissa);
  for (size_t first = 0, end = 1; first < count; first = end++) {
    while (end < count && marks[end].end.x - marks[end - 1].end.x < label_width)
      end++;
    qsort(&marks[first], end - first, sizeof *marks, by_height);
    spread_column(&marks[first], end - first, starts, x, y);
  }
}

static Callout callout_of(const Curve *mark, Axis x, Axis y) {
  double width = label_indent;
  // A minus sign is almost twice as wide as the other characters.
  for (const char *c = mark->label; c && *c; c++)
    width += character_width * ((*c != '$') + (*c == '-'));
  return (Callout){axis_fractions(x, y, mark->points[END]),
                   axis_fractions(x, y, mark->points[LABEL]), width, MARK_HEIGHT};
}

Rectangle marks_label_box(const Curve *mark, Axis x, Axis y) {
  return callout_box(callout_of(mark, x, y));
}

// All that the panel draws, except the leaders, which move with their labels.
static Ink ink_of(Arena *arena, const Panel *panel, Axis x, Axis y) {
  Ink ink = {0};
  FOR_EACH(curve, panel->curves, panel->count) {
    const double radius = curve->stroke == STROKE_PUBLISHED ? published_radius : symbol_radius;
    Point last = {NAN, NAN};
    for (size_t i = is_mark(curve) ? BACK : 0; i < curve->count; i++) {
      const Point next = axis_fractions(x, y, curve->points[i]);
      if (!isnan(next.y) && !isnan(last.y))
        (void)PUSH(arena, ink.lines, ink.line_count, (Segment){last, next});
      if (!isnan(next.y) && !is_mark(curve))
        (void)PUSH(arena, ink.dots, ink.dot_count, (Dot){next, radius});
      last = next;
    }
  }
  return ink;
}

double marks_spread(Arena *arena, Panel *panel, Axis x, Axis y) {
  stack_labels(arena, panel, x, y);
  Callout *callouts = NEW(arena, Callout, panel->count);
  size_t count = 0;
  for (size_t c = 0; callouts && c < panel->count; c++)
    if (is_mark(&panel->curves[c]))
      callouts[count++] = callout_of(&panel->curves[c], x, y);
  if (!count)
    return 0;
  const Ink ink = ink_of(arena, panel, x, y);
  const double cost = placement_improve(arena, &ink, callouts, count);
  for (size_t c = 0, i = 0; c < panel->count; c++)
    if (is_mark(&panel->curves[c])) {
      const Point anchor = callouts[i++].anchor;
      panel->curves[c].points[LABEL] = (Point){axis_value(x, anchor.x), axis_value(y, anchor.y)};
    }
  return cost;
}
