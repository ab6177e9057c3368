#include "plot/marks.h"
#include "../support.h"
#include "plot/frame.h"

// Curves that end at random heights, many of them close together or at the same.
static Panel *crowded_panel(size_t curves) {
  Plot *plot = NEW(test_arena(), Plot, 1);
  plot->arena = test_arena();
  plot_panel(plot, "errors", PANEL_ERRORS, "J", "error");
  const double crowd = pow(10, uniform(-9, -1));
  for (size_t c = 0; c < curves; c++) {
    const double error = below(3) ? crowd * (double)(1 + below(2)) : pow(10, uniform(-9, -1));
    const Point from = {32, error * uniform(1, 30)}, end = {64, error};
    plot_curve(plot, (int)c + 1, "a row");
    plot_point(plot, from.x, from.y);
    plot_point(plot, end.x, end.y);
    marks_add(plot, (int)c + 1, from, end, "$2.0$");
  }
  return plot->panels;
}

START_TEST(labels_keep_apart_in_the_order_of_their_curves) {
  for (int n = 0; n < 200; n++) {
    Panel *panel = crowded_panel(1 + below(12));
    const Frame frame = frame_create(test_arena(), panel);
    for (size_t a = 1; a < panel->count; a += 2) {
      const Point *own = panel->curves[a].points;
      const double height = axis_fraction(frame.y, own[1].y);
      ck_assert(height > 0 && height < 1 + 1e-9);
      for (size_t b = 1; b < a; b += 2) {
        const Point *other = panel->curves[b].points;
        const double gap = height - axis_fraction(frame.y, other[1].y);
        ck_assert_double_gt(fabs(gap), MARK_HEIGHT - 1e-9);
        ck_assert_double_ge(gap * (own[0].y - other[0].y), 0);
      }
    }
  }
}
END_TEST

START_TEST(a_label_with_room_stays_at_its_curve) {
  Panel *panel = crowded_panel(1);
  (void)frame_create(test_arena(), panel);
  const Point *points = panel->curves[1].points;
  ck_assert_double_eq_tol(points[1].x, 64, 1e-9);
  ck_assert_double_eq_tol(points[1].y / points[0].y, 1, 1e-9);
}
END_TEST

// Rows on meshes of their own. The curves cross, or nearly coincide, and have published circles.
static Panel *ragged_panel(size_t rows, bool against_h) {
  Plot *plot = NEW(test_arena(), Plot, 1);
  plot->arena = test_arena();
  plot_panel(plot, "errors", PANEL_ERRORS, "J", "error");
  const bool bundled = !below(3);
  for (size_t r = 0; r < rows; r++) {
    const double order = bundled ? uniform(1.9, 2.1) : uniform(0.5, 5);
    const double constant = bundled ? uniform(1, 1.3) : pow(10, uniform(-2, 1));
    double cells = exp2((double)(2 + below(3))) * (below(2) ? 1 : 1.5);
    Point from = {0}, end = {0};
    plot_curve(plot, (int)r + 1, "a row");
    for (size_t meshes = 2 + below(4); meshes > 0; meshes--) {
      from = end;
      end = (Point){against_h ? 1 / cells : cells, constant * pow(cells, -order)};
      plot_point(plot, end.x, end.y);
      cells *= 2;
    }
    marks_add(plot, (int)r + 1, from, end, "$2.0$");
    plot_curve(plot, STROKE_PUBLISHED, NULL);
    plot_point(plot, from.x, from.y * uniform(0.3, 3));
  }
  return plot->panels;
}

// Where LaTeX sets the text, in footnote size on axes of this width in centimetres.
static Rectangle text_box(const Frame *frame, const Curve *mark, double width) {
  const Point at = axis_fractions(frame->x, frame->y, mark->points[1]);
  const double height = 3.9 * pow(width / 6.15, 0.4);
  return (Rectangle){{at.x + 0.16 / width, at.x + 0.56 / width},
                     {at.y - 0.11 / height, at.y + 0.11 / height}};
}

static bool curve_enters(const Frame *frame, const Curve *curve, Rectangle box) {
  enum { SAMPLES = 60 };
  for (size_t i = 0; i < curve->count; i++) {
    const Point a = axis_fractions(frame->x, frame->y, curve->points[i ? i - 1 : 0]);
    const Point b = axis_fractions(frame->x, frame->y, curve->points[i]);
    for (int n = 0; n <= SAMPLES; n++)
      if (interval_contains(box.x, a.x + (b.x - a.x) * n / SAMPLES) &&
          interval_contains(box.y, a.y + (b.y - a.y) * n / SAMPLES))
        return true;
  }
  return false;
}

static bool overlap(Rectangle a, Rectangle b) {
  return a.x.lo < b.x.hi && b.x.lo < a.x.hi && a.y.lo < b.y.hi && b.y.lo < a.y.hi;
}

static bool label_is_clear(const Panel *panel, const Frame *frame, const Curve *mark,
                           double width) {
  const Rectangle box = text_box(frame, mark, width);
  FOR_EACH(other, panel->curves, panel->count)
    if (curve_enters(frame, other, box) || (other != mark && other->stroke == STROKE_SLOPE &&
                                            overlap(box, text_box(frame, other, width))))
      return false;
  return true;
}

START_TEST(no_label_meets_a_curve_or_a_label_when_rows_have_different_meshes) {
  double leaders = 0, labels = 0;
  for (size_t n = 0; n < 32; n++) {
    Panel *panel = ragged_panel(2 + n % 8, below(2));
    const Frame frame = frame_create(test_arena(), panel);
    FOR_EACH(mark, panel->curves, panel->count)
      if (mark->stroke == STROKE_SLOPE) {
        ck_assert_msg(label_is_clear(panel, &frame, mark, 3) &&
                          label_is_clear(panel, &frame, mark, 6) &&
                          label_is_clear(panel, &frame, mark, 13),
                      "row %d of panel %zu", mark->owner, n);
        const Point end = axis_fractions(frame.x, frame.y, mark->points[0]);
        const Point at = axis_fractions(frame.x, frame.y, mark->points[1]);
        ck_assert(at.x > 0 && at.x < 1 && at.y > 0 && at.y < 1 + 1e-9);
        leaders += hypot(at.x - end.x, at.y - end.y);
        labels++;
      }
  }
  ck_assert_double_lt(leaders / labels, 0.15);
}
END_TEST

START_TEST(curves_against_h_run_from_left_to_right) {
  const Frame frame = frame_create(test_arena(), ragged_panel(3, true));
  ck_assert_double_gt(frame.x.range.lo, frame.x.range.hi);
  ck_assert_uint_ge(frame.x_ticks.count, 2);
}
END_TEST

SUITE(plot_marks, no_label_meets_a_curve_or_a_label_when_rows_have_different_meshes,
      curves_against_h_run_from_left_to_right, labels_keep_apart_in_the_order_of_their_curves,
      a_label_with_room_stays_at_its_curve)
