#include "plot/plot.h"

#include <math.h>

void plot_panel(Plot *plot, const char *name, PanelKind kind, const char *x_label,
                const char *y_label) {
  (void)PUSH(plot->arena, plot->panels, plot->count,
             (Panel){.name = name, .kind = kind, .x_label = x_label, .y_label = y_label});
}

void plot_tick(Plot *plot, double x, const char *label) {
  Ticks *ticks = plot->count ? &plot->panels[plot->count - 1].x_ticks : NULL;
  if (ticks)
    (void)PUSH(plot->arena, ticks->items, ticks->count, (Tick){x, label});
}

Curve *plot_curve(Plot *plot, int stroke, const char *label) {
  Panel *panel = plot->count ? &plot->panels[plot->count - 1] : NULL;
  if (!panel ||
      !PUSH(plot->arena, panel->curves, panel->count, (Curve){.stroke = stroke, .label = label}))
    return NULL;
  return &panel->curves[panel->count - 1];
}

void plot_point(Plot *plot, double x, double y) {
  const Panel *panel = plot->count ? &plot->panels[plot->count - 1] : NULL;
  Curve *curve = panel && panel->count ? &panel->curves[panel->count - 1] : NULL;
  if (curve)
    (void)PUSH(plot->arena, curve->points, curve->count, (Point){x, isfinite(y) ? y : NAN});
}

void plot_break_line(Plot *plot) {
  plot_point(plot, NAN, NAN);
}

bool curve_is_in_key(const Curve *curve) {
  return curve->label && curve->stroke != STROKE_SLOPE;
}

void curve_write_points(Text *out, const Curve *curve) {
  FOR_EACH(point, curve->points, curve->count)
    if (isnan(point->x))
      text_add(out, "\n");
    else if (isnan(point->y))
      text_printf(out, "%.16g NaN\n", point->x);
    else
      text_printf(out, "%.16g %.13g\n", point->x, point->y);
}
