#include "manuscript/figure/figure.h"

#include "manuscript/text/dictionary.h"
#include "plot/sheet.h"

static void add_rectangle(Text *out, Rectangle rectangle) {
  text_printf(out, "{{%.5f}{%.5f}{%.5f}{%.5f}}", rectangle.x.lo, rectangle.y.lo, rectangle.x.hi,
              rectangle.y.hi);
}

// Each as its place along the axis, and its label.
static void add_ticks(Text *out, const char *key, Axis axis, Ticks ticks) {
  dictionary_open(out, key);
  for (size_t i = 0; i < ticks.count; i++)
    text_printf(out, "{{%.5f}{%s}}", axis_fraction(axis, ticks.items[i].at), ticks.items[i].label);
  dictionary_close(out);
}

static void add_labels(Text *out, const Figure *figure, size_t p) {
  const Panel *panel = &figure->plot.panels[p];
  const Frame *frame = &figure->frames[p];
  dictionary_open(out, "key");
  for (size_t c = 0; c < panel->count; c++)
    if (curve_is_in_key(&panel->curves[c]))
      text_printf(out, "{{%zu}{%s}}", sheet_page_of_curve(&figure->plot, p, c),
                  panel->curves[c].label);
  dictionary_close(out);
  dictionary_open(out, "marks");
  FOR_EACH(curve, panel->curves, panel->count)
    if (curve->stroke == STROKE_SLOPE)
      text_printf(out, "{{%.5f}{%.5f}{%s}}", axis_fraction(frame->x, curve->points[1].x),
                  axis_fraction(frame->y, curve->points[1].y), curve->label);
  dictionary_close(out);
}

static void add_panel(Text *out, const Figure *figure, size_t p) {
  const Panel *panel = &figure->plot.panels[p];
  const Frame *frame = &figure->frames[p];
  dictionary_open_named(out, panel->name);
  dictionary_put_count(out, "page", sheet_page_of_panel(p));
  dictionary_put(out, "x", panel->x_label);
  dictionary_put(out, "y", panel->y_label);
  add_ticks(out, "xticks", frame->x, frame->x_ticks);
  add_ticks(out, "yticks", frame->y, frame->y_ticks);
  add_labels(out, figure, p);
  dictionary_open(out, "room");
  for (size_t i = 0; i < frame->room_count; i++)
    add_rectangle(out, frame->room[i]);
  dictionary_close(out);
  dictionary_close(out);
}

void figure_data_write(Text *out, const Figure *figure, const char *sheet) {
  dictionary_put(out, "sheet", sheet);
  dictionary_open(out, "sample");
  add_rectangle(out, sheet_sample());
  dictionary_close(out);
  dictionary_open(out, "sizes");
  for (size_t k = 0; k < SHEET_SIZES; k++)
    add_rectangle(out, sheet_axes(k));
  dictionary_close(out);
  dictionary_open(out, "panels");
  for (size_t p = 0; p < figure->plot.count; p++)
    add_panel(out, figure, p);
  dictionary_close(out);
}
