#include "plot/sheet.h"

#include "plot/frame.h"

#include <math.h>

typedef struct {
  Text variables, points;
  Names labels;
  size_t curves, ticks;
} Writer;

// Returns the label's number, or 0 if there is no label.
static size_t add_label(Writer *writer, const char *label) {
  return label && names_add(writer->variables.arena, &writer->labels, label) ? writer->labels.count
                                                                             : 0;
}

static void add_curve(Writer *writer, const Curve *curve) {
  const size_t c = ++writer->curves;
  text_printf(&writer->variables, "stroke[%zu] = %d; owner[%zu] = %d; label[%zu] = %zu\n", c,
              curve->stroke, c, curve->owner, c, add_label(writer, curve->label));
  text_add(&writer->points, c > 1 ? "\n\n" : "");
  curve_write_points(&writer->points, curve);
}

static void add_panel(Writer *writer, const Panel *panel, size_t p) {
  Text *out = &writer->variables;
  const Rectangle bounds = panel_bounds(panel);
  const size_t x = add_label(writer, panel->x_label), y = add_label(writer, panel->y_label);
  text_printf(out, "kind[%zu] = %d; x_label[%zu] = %zu; y_label[%zu] = %zu\n", p, panel->kind, p, x,
              p, y);
  text_printf(out, "first[%zu] = %zu; last[%zu] = %zu\n", p, writer->curves + 1, p,
              writer->curves + panel->count);
  text_printf(out,
              "x_min[%zu] = %.16e; x_max[%zu] = %.16e; y_min[%zu] = %.12e; y_max[%zu] = %.12e\n", p,
              bounds.x.lo, p, bounds.x.hi, p, bounds.y.lo, p, bounds.y.hi);
  for (size_t i = 0; i < panel->x_ticks.count; i++) {
    const size_t n = ++writer->ticks;
    text_printf(out, "tic[%zu] = %.9e; tic_label[%zu] = %zu\n", n, panel->x_ticks.items[i].at, n,
                add_label(writer, panel->x_ticks.items[i].label));
  }
  for (size_t c = 0; c < panel->count; c++)
    add_curve(writer, &panel->curves[c]);
}

static Names add_curves(Text *out, const Plot *plot) {
  static const char *const of_panel[] = {"kind",  "x_label", "y_label", "first", "last",
                                         "x_min", "x_max",   "y_min",   "y_max"};
  Writer writer = {.variables = {.arena = out->arena}, .points = {.arena = out->arena}};
  for (size_t p = 0; p < plot->count; p++)
    add_panel(&writer, &plot->panels[p], p + 1);
  text_printf(out, "panels = %zu; tics = %zu\n", plot->count, writer.ticks);
  for (size_t i = 0; i < COUNT(of_panel); i++)
    text_printf(out, "array %s[panels]\n", of_panel[i]);
  text_printf(out,
              "array stroke[%zu]; array owner[%zu]; array label[%zu]\n"
              "array tic[tics + 1]; array tic_label[tics + 1]\n",
              writer.curves, writer.curves, writer.curves);
  text_printf(out, "%s$curves << END\n%sEND\n", text_string(&writer.variables),
              text_string(&writer.points));
  return writer.labels;
}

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

Names sheet_write(Text *out, const Plot *plot, const Frame frames[]) {
  const Names labels = add_curves(out, plot);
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
  return labels;
}
