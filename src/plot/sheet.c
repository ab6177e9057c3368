#include "plot/sheet.h"

#include <math.h>

// In centimetres. Axes of the usual width have the height that figures/style.gp gives.
static const double widths[SHEET_SIZES] = {2.5, 3.8, 5.8, 8.8, 13.4}, usual_width = 6.15;
static const double page_width = 14, side_margin = 0.3;

static const double bottom_margin = 0.06;

// A wide panel is flatter than a narrow one.
static double height_fraction(double width) {
  return (1 - 2 * bottom_margin) * pow(width / widths[SHEET_SIZES - 1], 0.4);
}

Rectangle sheet_axes(size_t size) {
  return (Rectangle){{side_margin / page_width, (side_margin + widths[size]) / page_width},
                     {bottom_margin, bottom_margin + height_fraction(widths[size])}};
}

Rectangle sheet_sample(void) {
  return (Rectangle){{side_margin / page_width, (side_margin + 0.55) / page_width},
                     {bottom_margin, bottom_margin}};
}

size_t sheet_page_of_panel(size_t panel) {
  return 1 + panel * SHEET_SIZES;
}

size_t sheet_page_of_curve(const Plot *plot, size_t panel, size_t curve) {
  size_t page = sheet_page_of_panel(plot->count) + curve;
  for (size_t p = 0; p < panel; p++)
    page += plot->panels[p].count;
  return page;
}

static void add_axis(Text *out, char name, size_t p, Axis axis, Ticks ticks) {
  text_printf(out, "%c_lo[%zu] = %.16e; %c_hi[%zu] = %.16e; %c_log[%zu] = %d; %c_ticks[%zu] = '",
              name, p, axis.range.lo, name, p, axis.range.hi, name, p, axis.logarithmic, name, p);
  for (size_t i = 0; i < ticks.count; i++)
    text_printf(out, " %.16e", ticks.items[i].at);
  text_add(out, "'\n");
}

void sheet_write(Text *out, const Plot *plot, const Frame frames[]) {
  const Rectangle sample = sheet_sample();
  text_printf(out, "page_width = %f; plot_share = %f; sizes = %d\n", page_width,
              height_fraction(usual_width), SHEET_SIZES);
  text_printf(out, "axes_left = %f; axes_bottom = %f; sample_right = %f\n", sample.x.lo,
              sample.y.lo, sample.x.hi);
  text_add(out, "array axes_right[sizes]; array axes_top[sizes]\n");
  for (size_t k = 0; k < SHEET_SIZES; k++)
    text_printf(out, "axes_right[%zu] = %f; axes_top[%zu] = %f\n", k + 1, sheet_axes(k).x.hi, k + 1,
                sheet_axes(k).y.hi);
  for (const char *name = "xy"; *name; name++)
    text_printf(
        out,
        "array %c_lo[panels]; array %c_hi[panels]; array %c_log[panels]; array %c_ticks[panels]\n",
        *name, *name, *name, *name);
  for (size_t p = 0; p < plot->count; p++) {
    add_axis(out, 'x', p + 1, frames[p].x, frames[p].x_ticks);
    add_axis(out, 'y', p + 1, frames[p].y, frames[p].y_ticks);
  }
}
