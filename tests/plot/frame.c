#include "plot/frame.h"
#include "../support.h"

START_TEST(ticks_lie_on_the_axis_and_their_labels_differ) {
  for (int n = 0; n < 2000; n++) {
    const double width = pow(10, uniform(-20, 20));
    const double lo = n % 4 ? uniform(-1, 1) * width * pow(10, uniform(0, 9)) : 0;
    const Axis axis = {{lo, lo + width}, false};
    const Ticks ticks = axis_ticks(test_arena(), axis, 6);
    ck_assert(ticks.count >= 2 && ticks.count <= 7);
    for (size_t i = 0; i < ticks.count; i++) {
      ck_assert_double_eq_tol(axis_fraction(axis, ticks.items[i].at), 0.5, 0.501);
      ck_assert(i == 0 || !string_is(ticks.items[i].label, ticks.items[i - 1].label));
    }
  }
  ck_assert_str_eq(axis_ticks(test_arena(), (Axis){{1e6, 1e6 + 1}, false}, 6).items[1].label,
                   "$1000000.2$");
  ck_assert_str_eq(axis_ticks(test_arena(), (Axis){{0, 1e-9}, false}, 6).items[1].label,
                   "$2{\\times}10^{-10}$");
}
END_TEST

// Constant, nearly constant, tiny and huge values, on linear and on logarithmic axes.
START_TEST(a_frame_holds_its_points_and_has_ticks_at_any_scale) {
  for (int n = 0; n < 400; n++) {
    const bool errors = n % 2;
    Plot plot = {.arena = test_arena()};
    plot_panel(&plot, "any", errors ? PANEL_ERRORS : PANEL_FUNCTION, "x", "y");
    plot_curve(&plot, 1, "a curve");
    const double size =
        pow(10, n % 3 ? uniform(-16, 3) : uniform(-200, 200)) * (errors || below(2) ? 1 : -1);
    const double spread = below(5) ? pow(10, uniform(-17, 1.3)) : 0;
    const size_t count = 1 + below(4);
    for (size_t i = 0; i < count; i++)
      plot_point(&plot, 10 + 5 * (double)i, size * pow(10, spread * uniform(0, 1)));
    const Frame frame = frame_create(test_arena(), plot.panels);
    for (size_t i = 0; i < count; i++) {
      const Point point = plot.panels->curves->points[i];
      ck_assert_double_eq_tol(axis_fraction(frame.x, point.x), 0.5, 0.5 + 1e-6);
      ck_assert_double_eq_tol(axis_fraction(frame.y, point.y), 0.5, 0.5 + 1e-6);
    }
    const Ticks ticks = frame.y_ticks;
    ck_assert_msg(ticks.count >= 2, "%zu ticks on [%g, %g]", ticks.count, frame.y.range.lo,
                  frame.y.range.hi);
    for (size_t i = 0; i < ticks.count; i++) {
      ck_assert_double_eq_tol(axis_fraction(frame.y, ticks.items[i].at), 0.5, 0.501);
      ck_assert(i == 0 || !string_is(ticks.items[i].label, ticks.items[i - 1].label));
    }
  }
}
END_TEST

START_TEST(the_room_for_a_key_has_no_curve_in_it) {
  for (int n = 0; n < 20; n++) {
    Plot plot = {.arena = test_arena()};
    plot_panel(&plot, "wave", PANEL_FUNCTION, "x", "u");
    plot_curve(&plot, 1, "a wave");
    const double frequency = uniform(1, 60);
    for (int i = 0; i <= 500; i++)
      plot_point(&plot, i / 500.0, sin(frequency * i / 500));
    const Frame frame = frame_create(test_arena(), plot.panels);
    ck_assert_double_gt(interval_width(frame.room->x) * interval_width(frame.room->y), 0.03);
    const Point *points = plot.panels->curves->points;
    for (size_t r = 0; r < frame.room_count; r++)
      for (int i = 0; i <= 500; i++)
        ck_assert(!interval_contains(frame.room[r].x, axis_fraction(frame.x, points[i].x)) ||
                  !interval_contains(frame.room[r].y, axis_fraction(frame.y, points[i].y)));
  }
}
END_TEST

// A curve that goes to and fro between two corners, as errors against seconds may.
static Plot zigzag(Interval x, Interval y) {
  Plot plot = {.arena = test_arena()};
  plot_panel(&plot, "cost", PANEL_ERRORS, "seconds", "error");
  plot_curve(&plot, 1, "a row");
  plot_point(&plot, x.hi, y.hi);
  plot_point(&plot, x.lo, y.hi);
  plot_point(&plot, x.hi, y.lo);
  return plot;
}

static const char *x_labels(double lo, double hi) {
  const Frame frame =
      frame_create(test_arena(), zigzag((Interval){lo, hi}, (Interval){1, 9}).panels);
  Text text = {.arena = test_arena()};
  FOR_EACH(tick, frame.x_ticks.items, frame.x_ticks.count)
    text_add(&text, tick->label);
  return text_string(&text);
}

START_TEST(a_logarithmic_x_axis_has_round_ticks) {
  ck_assert_str_eq(x_labels(0.31, 0.9), "$0.3$$0.4$$0.5$$0.6$$0.7$$0.8$$0.9$");
  ck_assert_str_eq(x_labels(12, 17), "$12$$13$$14$$15$$16$$17$");
  ck_assert_str_eq(x_labels(12, 13), "$12$$13$");
  ck_assert_str_eq(x_labels(0.4, 12), "$0.5$$1$$2$$5$$10$");
  ck_assert_str_eq(x_labels(0.02, 40), "$10^{-1}$$10^{0}$$10^{1}$");
  ck_assert_str_eq(x_labels(1e-4, 1e6), "$10^{-4}$$10^{-2}$$10^{0}$$10^{2}$$10^{4}$$10^{6}$");
  ck_assert_str_eq(x_labels(3, 3), "$3$");
  ck_assert_str_eq(x_labels(0.5, 0.5), "$0.46$$0.48$$0.50$$0.52$$0.54$");
}
END_TEST

START_TEST(a_logarithmic_x_axis_has_ticks_at_any_span) {
  for (int n = 0; n < 400; n++) {
    const double lo = pow(10, uniform(-9, 9));
    const double hi = below(9) ? lo * pow(10, pow(10, uniform(-3, 1.3))) : lo;
    const Frame frame =
        frame_create(test_arena(), zigzag((Interval){lo, hi}, (Interval){1, 9}).panels);
    const Ticks ticks = frame.x_ticks;
    ck_assert_msg(ticks.count >= 2 && ticks.count <= 8, "%zu on [%g, %g]", ticks.count, lo, hi);
    for (size_t i = 0; i < ticks.count; i++) {
      ck_assert_double_eq_tol(axis_fraction(frame.x, ticks.items[i].at), 0.5, 0.501);
      ck_assert(i == 0 || !string_is(ticks.items[i].label, ticks.items[i - 1].label));
    }
  }
}
END_TEST

START_TEST(given_ticks_come_in_their_order_along_the_axis) {
  Plot plot = zigzag((Interval){4, 16}, (Interval){1, 9});
  plot_tick(&plot, 8, "8");
  plot_tick(&plot, 16, "16");
  plot_tick(&plot, 4, "4");
  plot_tick(&plot, 1, "beyond the axis");
  const Ticks ticks = frame_create(test_arena(), plot.panels).x_ticks;
  ck_assert_uint_eq(ticks.count, 3);
  ck_assert(ticks.items[0].at == 4 && ticks.items[1].at == 8 && ticks.items[2].at == 16);
}
END_TEST

START_TEST(a_key_does_not_stretch_the_axis_far_beyond_the_data) {
  for (int entries = 1; entries <= 9; entries++) {
    Plot plot = {.arena = test_arena()};
    plot_panel(&plot, "wave", PANEL_FUNCTION, "x", "u");
    for (int c = 1; c <= entries; c++) {
      plot_curve(&plot, c, "a wave");
      for (int i = 0; i <= 40; i++)
        plot_point(&plot, i, i % 2);
    }
    ck_assert_double_ge(axis_fraction(frame_create(test_arena(), plot.panels).y, 1), 0.75);
  }
}
END_TEST

START_TEST(errors_that_fill_a_decade_get_no_further_decades) {
  const Frame frame =
      frame_create(test_arena(), zigzag((Interval){8, 64}, (Interval){1e-3, 1e-2}).panels);
  ck_assert(frame.y.range.lo > 5e-4 && frame.y.range.hi < 3e-2);
}
END_TEST

SUITE(plot_frame, a_logarithmic_x_axis_has_round_ticks, a_logarithmic_x_axis_has_ticks_at_any_span,
      given_ticks_come_in_their_order_along_the_axis,
      a_key_does_not_stretch_the_axis_far_beyond_the_data,
      errors_that_fill_a_decade_get_no_further_decades,
      ticks_lie_on_the_axis_and_their_labels_differ,
      a_frame_holds_its_points_and_has_ticks_at_any_scale, the_room_for_a_key_has_no_curve_in_it)
