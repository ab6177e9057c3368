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

SUITE(plot_marks, labels_keep_apart_in_the_order_of_their_curves,
      a_label_with_room_stays_at_its_curve)
