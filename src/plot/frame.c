#include "plot/frame.h"

#include "plot/marks.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { COLUMNS = 32, ROWS = 24, MOST_RECTANGLES = 24 };

// As many intervals between ticks as have room for their labels at the usual size.
enum { X_INTERVALS = 7, Y_INTERVALS = 6 };

// The y axis is raised in steps to make room for the key, but only while this much of it or less
// lies above the data. More would flatten the curves, and LaTeX can set the key below the panel.
static const double most_headroom = 0.25, raise_step = 0.1;

// Leaders that run across half of the panel are worse than curves that are a little flatter.
static const double least_saving = 0.5;

// Estimated sizes of the key's parts, as fractions of the axes. LaTeX measures the true sizes.
static const double letter_width = 0.026, sample_width = 0.16, line_height = 0.1;

typedef struct {
  bool used[ROWS][COLUMNS];
} Grid;

Rectangle panel_bounds(const Panel *panel) {
  Rectangle bounds = {{INFINITY, -INFINITY}, {INFINITY, -INFINITY}};
  FOR_EACH(curve, panel->curves, panel->count)
    FOR_EACH(point, curve->points, curve->count)
      if (!isnan(point->y))
        bounds = (Rectangle){{fmin(bounds.x.lo, point->x), fmax(bounds.x.hi, point->x)},
                             {fmin(bounds.y.lo, point->y), fmax(bounds.y.hi, point->y)}};
  return bounds.x.lo <= bounds.x.hi ? bounds : (Rectangle){{1, 2}, {1, 2}};
}

// A command counts as one letter, but one that \csname names only marks the symbol after it.
static double label_width(const char *latex) {
  double letters = 0;
  for (const char *c = latex; *c; c++) {
    if (string_starts(c, "\\csname") && strchr(c, '{'))
      c = strchr(c, '{');
    letters += !strchr("${}^_ ", *c) + 0.7 * (*c == '=');
    for (const bool command = *c == '\\'; command && isalpha((unsigned char)c[1]);)
      c++;
  }
  return letter_width * letters;
}

static void use(Grid *grid, Rectangle part) {
  for (size_t j = 0; j < ROWS; j++)
    for (size_t i = 0;
         part.y.hi * ROWS >= (double)j && part.y.lo * ROWS <= (double)j + 1 && i < COLUMNS; i++)
      grid->used[j][i] |= part.x.hi * COLUMNS >= (double)i && part.x.lo * COLUMNS <= (double)i + 1;
}

static void use_line(Grid *grid, Point from, Point to) {
  const double margin = 0.015;
  const size_t pieces = 1 + (size_t)(2 * COLUMNS * fmin(hypot(to.x - from.x, to.y - from.y), 2));
  for (size_t n = 1; n <= pieces; n++) {
    const double fraction = (double)n / (double)pieces;
    const double x = from.x + fraction * (to.x - from.x), y = from.y + fraction * (to.y - from.y);
    use(grid, (Rectangle){{x - margin, x + margin}, {y - margin, y + margin}});
  }
}

static Grid grid_of(const Panel *panel, const Frame *frame) {
  Grid grid = {0};
  FOR_EACH(curve, panel->curves, panel->count) {
    Point last = {NAN, NAN};
    for (size_t i = 0; i < curve->count; i++) {
      const Point next = axis_fractions(frame->x, frame->y, curve->points[i]);
      if (!isnan(next.y))
        use_line(&grid, isnan(last.y) ? next : last, next);
      last = next;
    }
    if (curve->stroke == STROKE_SLOPE && curve->label)
      use(&grid, marks_label_box(curve, frame->x, frame->y));
  }
  return grid;
}

static bool row_is_free(const Grid *grid, size_t row, size_t first, size_t end) {
  return row < ROWS && !memchr(&grid->used[row][first], true, end - first);
}

static double area(const Rectangle *rectangle) {
  return interval_width(rectangle->x) * interval_width(rectangle->y);
}

// Equal areas are told apart, so that every qsort gives the same order.
static int by_area(const void *a, const void *b) {
  const Rectangle *first = a, *second = b;
  const double keys[][2] = {{area(second), area(first)},
                            {second->y.hi, first->y.hi},
                            {second->x.hi, first->x.hi},
                            {second->x.lo, first->x.lo}};
  size_t i = 0;
  while (i + 1 < COUNT(keys) && keys[i][0] == keys[i][1])
    i++;
  return (keys[i][0] > keys[i][1]) - (keys[i][0] < keys[i][1]);
}

static void find_empty_rectangles(Arena *arena, const Grid *grid, Frame *frame) {
  frame->room = NULL;
  frame->room_count = 0;
  for (size_t bottom = 0; bottom < ROWS; bottom++) {
    bool used[COLUMNS + 1] = {[COLUMNS] = true};
    for (size_t top = bottom; top < ROWS; top++)
      for (size_t i = 0, first = 0; i <= COLUMNS; i++) {
        used[i] |= i < COLUMNS && grid->used[top][i];
        if (used[i] && i > first && !row_is_free(grid, top + 1, first, i) &&
            !row_is_free(grid, bottom - 1, first, i))
          (void)PUSH(arena, frame->room, frame->room_count,
                     (Rectangle){{(double)first / COLUMNS, (double)i / COLUMNS},
                                 {(double)bottom / ROWS, (double)(top + 1) / ROWS}});
        first = used[i] ? i + 1 : first;
      }
  }
  if (frame->room_count)
    qsort(frame->room, frame->room_count, sizeof *frame->room, by_area);
  frame->room_count = frame->room_count < MOST_RECTANGLES ? frame->room_count : MOST_RECTANGLES;
}

// Does the key fit into an empty rectangle, in one column or in two?
static bool key_fits(const Panel *panel, const Frame *frame) {
  double width = 0, lines = 0;
  FOR_EACH(curve, panel->curves, panel->count)
    if (curve_is_in_key(curve)) {
      width = fmax(width, sample_width + label_width(curve->label));
      lines++;
    }
  for (size_t i = 0; i < frame->room_count; i++)
    for (int columns = 1; columns <= 2; columns++)
      if (interval_width(frame->room[i].x) >= columns * width &&
          interval_width(frame->room[i].y) >= ceil(lines / columns) * line_height)
        return true;
  return lines == 0;
}

// An axis for the values. If they are almost constant, it is widened around them.
static Axis axis_around(Interval values, bool logarithmic, double least_fraction) {
  const double size = fmax(fabs(values.lo), fabs(values.hi));
  if (interval_width(values) > least_fraction * size)
    return (Axis){values, logarithmic};
  const double middle = interval_middle(values), reach = size > 0 ? 0.1 * size : 0.5;
  return (Axis){{middle - reach, middle + reach}, logarithmic};
}

// Errors are read against powers of ten, so the axis is extended to the nearest until it has two.
static Axis with_two_powers_of_ten(Axis axis) {
  const double lo = log10(axis.range.lo), hi = log10(axis.range.hi);
  double first = ceil(lo), last = floor(hi);
  while (last <= first)
    if (lo - (first - 1) < last + 1 - hi)
      first--;
    else
      last++;
  return (Axis){{fmin(axis.range.lo, pow(10, first)), fmax(axis.range.hi, pow(10, last))}, true};
}

static bool x_is_a_count(const Panel *panel) {
  FOR_EACH(curve, panel->curves, panel->count)
    FOR_EACH(point, curve->points, curve->count)
      if (curve->stroke != STROKE_SLOPE && !isnan(point->y) && point->x != round(point->x))
        return false;
  return true;
}

// Rows with different meshes may list their ticks in any order, but LaTeX thins out the labels by
// comparing each with the one before.
static Ticks along_axis(Arena *arena, Ticks ticks, Axis axis) {
  Ticks sorted = {0};
  FOR_EACH(tick, ticks.items, ticks.count) {
    const double place = axis_fraction(axis, tick->at);
    // A run whose error is not drawn may lie beyond the axis.
    if (place < 0 || place > 1 || !PUSH(arena, sorted.items, sorted.count, *tick))
      continue;
    size_t i = sorted.count - 1;
    for (; i > 0 && axis_fraction(axis, sorted.items[i - 1].at) > place; i--)
      sorted.items[i] = sorted.items[i - 1];
    sorted.items[i] = *tick;
  }
  return sorted;
}

static Ticks x_ticks_of(Arena *arena, const Panel *panel, Axis x) {
  if (panel->x_ticks.count)
    return along_axis(arena, panel->x_ticks, x);
  if (!x.logarithmic)
    return axis_ticks(arena, x, X_INTERVALS);
  x.range = (Interval){fmin(x.range.lo, x.range.hi), fmax(x.range.lo, x.range.hi)};
  if (!x_is_a_count(panel) || !(interval_width(x.range) < X_INTERVALS))
    return axis_ticks_at_any_span(arena, x, X_INTERVALS);
  // A short range of counts, as of iterations, would otherwise get ticks at fractions.
  Ticks ticks = {0};
  for (int n = 0; n < X_INTERVALS && ceil(x.range.lo) + n <= x.range.hi; n++) {
    const double at = ceil(x.range.lo) + n;
    (void)PUSH(arena, ticks.items, ticks.count, (Tick){at, string_format(arena, "$%.0f$", at)});
  }
  return ticks;
}

// Curves that end side by side at the bottom have room for their labels only below them. The axis
// is lowered for that if it saves much leader line.
static Axis with_room_for_labels(Arena *arena, Panel *panel, Axis x, Axis y) {
  const Axis lowered = axis_widened(y, MARK_HEIGHT, 0);
  const double cost = marks_spread(arena, panel, x, y);
  return cost > least_saving && marks_spread(arena, panel, x, lowered) < cost - least_saving
             ? lowered
             : y;
}

Frame frame_create(Arena *arena, Panel *panel) {
  const Rectangle bounds = panel_bounds(panel);
  const bool errors = panel->kind == PANEL_ERRORS;
  const Axis y = axis_around(bounds.y, errors, 1e-9);
  Frame frame = {.x = axis_widened(axis_around(bounds.x, errors, 1e-14), 1e-4, 1e-4),
                 .y = axis_widened(errors ? with_two_powers_of_ten(y) : y, 0.06, 0.06)};
  if (errors) {
    double widest = 0;
    FOR_EACH(curve, panel->curves, panel->count)
      widest =
          curve->stroke == STROKE_SLOPE ? fmax(widest, 2.2 * label_width(curve->label)) : widest;
    // A shrinking step runs from left to right, so that each curve ends at its slope's label.
    if (marks_run_leftwards(panel))
      frame.x.range = (Interval){frame.x.range.hi, frame.x.range.lo};
    frame.x = axis_widened(frame.x, 0.05, 0.05 + widest);
    frame.y = with_room_for_labels(arena, panel, frame.x, frame.y);
  }
  Frame raised = frame;
  for (int n = 0;; n++) {
    raised.y = axis_widened(frame.y, 0, raise_step * n);
    if (n > 0 && !(axis_fraction(raised.y, bounds.y.hi) >= 1 - most_headroom))
      break;
    marks_spread(arena, panel, raised.x, raised.y);
    const Grid grid = grid_of(panel, &raised);
    find_empty_rectangles(arena, &grid, &raised);
    const bool fits = key_fits(panel, &raised);
    frame = n == 0 || fits ? raised : frame;
    if (fits)
      break;
  }
  marks_spread(arena, panel, frame.x, frame.y);
  frame.x_ticks = x_ticks_of(arena, panel, frame.x);
  frame.y_ticks = axis_ticks(arena, frame.y, Y_INTERVALS);
  return frame;
}
