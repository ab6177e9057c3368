#include "plot/gnuplot_data.h"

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
  FOR_EACH(point, curve->points, curve->count)
    if (isnan(point->x))
      text_add(&writer->points, "\n");
    else if (isnan(point->y))
      text_printf(&writer->points, "%.16g NaN\n", point->x);
    else
      text_printf(&writer->points, "%.16g %.13g\n", point->x, point->y);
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

Names gnuplot_data_write(Text *out, const Plot *plot) {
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
