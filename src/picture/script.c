#include "picture/script.h"

#include "base/unicode.h"
#include "picture/lettering.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

// The numbers of the line styles in figures/style.gp.
enum { COMPUTED_STYLES = 9, EXACT_STYLE = 10, FIRST_OTHER_STYLE = 12, OTHER_STYLES = 3 };

// A panel with its labels, in points of 1/72 inch. A PNG has two pixels to the point.
enum { PANEL_WIDTH = 400, PANEL_HEIGHT = 290 };
enum { TITLE_LETTERS = 60 }; // that fit above a panel

// The parts of the key, as fractions of the axes.
static const double letter_width = 0.018, digit_width = 0.023, sample_width = 0.11,
                    line_height = 0.06;

// The least distance between two labelled ticks, in letters beyond their own width.
static const double tick_gap = 1;

typedef struct {
  Text *out;
  const Canvas *canvas;
} Script;

static bool is_terminal(const Script *script) {
  return script->canvas->medium == MEDIUM_TERMINAL;
}

static const char *lettered(const Script *script, const char *latex) {
  return lettering_of(script->out->arena, latex ? latex : "", !is_terminal(script));
}

// A tick's label is a format, in which a percent sign has to be doubled.
static void add_string(Text *out, const char *text, bool is_format) {
  text_add(out, "\"");
  for (const char *c = text; *c; c++)
    for (int n = is_format && *c == '%' ? 2 : 1; n > 0; n--)
      text_printf(out, isalnum((unsigned char)*c) || *c == ' ' ? "%c" : "\\0%03o",
                  (unsigned char)*c);
  text_add(out, "\"");
}

static void add_label(const Script *script, const char *command, const char *latex) {
  text_printf(script->out, "%s ", command);
  add_string(script->out, lettered(script, latex), false);
}

// Breaks the text at spaces, into lines of at most `width` bytes where it can.
static const char *wrapped(Arena *arena, const char *text, size_t width) {
  Text out = {.arena = arena};
  for (size_t used = 0; *text;) {
    const size_t length = 1 + strcspn(text + 1, " ");
    const bool breaks = used && used + length > width;
    text_printf(&out, "%s%.*s", breaks ? "\n" : "", (int)length - breaks, text + breaks);
    used = (breaks ? 0 : used) + length;
    text += length;
  }
  return text_string(&out);
}

static void add_title(const Script *script, const char *command, const char *latex,
                      size_t panels_wide) {
  text_printf(script->out, "%s ", command);
  add_string(script->out,
             wrapped(script->out->arena, lettered(script, latex), panels_wide * TITLE_LETTERS),
             false);
}

static size_t columns_for(size_t panels) {
  return panels <= 3 ? panels : panels == 4 ? 2 : 3;
}

static void open_canvas(const Script *script, const Plot *plot) {
  const size_t panels = plot->count;
  const Canvas *canvas = script->canvas;
  Text *out = script->out;
  const size_t columns = columns_for(panels), rows = (panels + columns - 1) / columns;
  const size_t width = columns * PANEL_WIDTH, height = rows * PANEL_HEIGHT;
  text_add(out, "set encoding utf8\nset terminal ");
  if (is_terminal(script))
    text_printf(out, "dumb feed size %zu, %zu %s", canvas->columns, canvas->lines,
                canvas->is_coloured ? "ansi" : "mono");
  else if (canvas->medium == MEDIUM_PNG)
    text_printf(out, "pngcairo size %zu, %zu font 'sans,14' linewidth 1.3 dashlength 1.2",
                2 * width, 2 * height);
  else if (canvas->medium == MEDIUM_SVG)
    text_printf(out, "svg size %zu, %zu dynamic font 'sans-serif,10' background 'white' lw 0.65",
                width, height);
  else
    text_printf(out, "pdfcairo size %g, %g font 'sans,12.5' linewidth 1", (double)width / 72,
                (double)height / 72);
  text_printf(out, " noenhanced\n%s\nunset mxtics\nunset mytics\n", canvas->style);
  if (is_terminal(script)) {
    text_add(out, "set tics scale 0\n");
    return;
  }
  text_printf(out, "set pointsize %g\nset multiplot layout %zu, %zu",
              canvas->medium == MEDIUM_PNG ? 1.4 : 0.55, rows, columns);
  if (plot->title && *plot->title)
    add_title(script, " title", plot->title, columns);
  text_add(out, "\n");
}

// `letter` is the share of the axis that one letter of a label takes.
static void add_axis(const Script *script, char name, Axis axis, Ticks ticks, double letter) {
  Text *out = script->out;
  text_printf(out, "unset logscale %c\nset %crange [%.16e:%.16e]\n", name, name, axis.range.lo,
              axis.range.hi);
  if (axis.logarithmic)
    text_printf(out, "set logscale %c\n", name);
  text_printf(out, "set %ctics (", name);
  double taken = -INFINITY; // up to which the labels so far reach
  FOR_EACH(tick, ticks.items, ticks.count) {
    const char *label = lettered(script, tick->label);
    const double place = axis_fraction(axis, tick->at),
                 reach = 0.5 * letter * ((double)unicode_length(label) + tick_gap);
    const bool has_room = place - reach >= taken;
    text_add(out, tick == ticks.items ? "" : ", ");
    add_string(out, has_room ? label : "", true);
    text_printf(out, " %.16e", tick->at);
    taken = has_room ? place + reach : taken;
  }
  text_add(out, ")\n");
}

// The key goes into the largest empty rectangle that holds it in one column or in two, or else
// beside the panel.
static void place_key(const Script *script, const Panel *panel, const Frame *frame) {
  double width = 0, lines = 0;
  FOR_EACH(curve, panel->curves, panel->count)
    if (curve_is_in_key(curve)) {
      width = fmax(width, sample_width + letter_width * (double)unicode_length(
                                                            lettered(script, curve->label)));
      lines++;
    }
  text_add(script->out, "set key default\nset key Left reverse samplen 3 ");
  for (int columns = 1; columns <= 2 && !is_terminal(script); columns++)
    FOR_EACH(room, frame->room, frame->room_count)
      if (interval_width(room->x) >= columns * width &&
          interval_width(room->y) >= ceil(lines / columns) * line_height) {
        text_printf(script->out, "at graph %f, %f center center vertical maxrows %.0f\n",
                    interval_middle(room->x), interval_middle(room->y),
                    fmax(1, ceil(lines / columns)));
        return;
      }
  text_add(script->out, is_terminal(script) ? "below\n" : "outside right top\n");
}

static int style_of(const Curve *curve) {
  const int stroke = curve->stroke == STROKE_SLOPE ? curve->owner : curve->stroke;
  return stroke > 0               ? (stroke - 1) % COMPUTED_STYLES + 1
         : stroke == STROKE_EXACT ? EXACT_STYLE
                                  : FIRST_OTHER_STYLE + (STROKE_OTHER - stroke) % OTHER_STYLES;
}

// A terminal has no room for the triangle of a slope mark, and shows only its label.
static bool is_drawn(const Script *script, const Curve *curve) {
  return curve->stroke != STROKE_SLOPE || !is_terminal(script);
}

// A terminal tells curves apart by their characters. Gnuplot's line type 0 has dots.
static void add_style(const Script *script, const Curve *curve, bool has_symbols) {
  if (is_terminal(script))
    text_printf(script->out, "linetype %d%s", curve->stroke == STROKE_EXACT ? 0 : style_of(curve),
                has_symbols ? " pointtype 'o'" : "");
  else
    text_printf(script->out, "linestyle %d%s", style_of(curve),
                curve->stroke == STROKE_SLOPE ? " linewidth 1 dashtype 1" : "");
}

static void add_curves(const Script *script, const Panel *panel) {
  Text *out = script->out;
  text_add(out, "plot NaN notitle");
  FOR_EACH(curve, panel->curves, panel->count) {
    if (!is_drawn(script, curve))
      continue;
    const bool has_symbols = panel->kind == PANEL_ERRORS && curve->stroke != STROKE_SLOPE;
    text_printf(out, ", '-' with %s ", has_symbols ? "linespoints" : "lines");
    add_style(script, curve, has_symbols);
    add_label(script, " title", curve_is_in_key(curve) ? curve->label : "");
  }
  text_add(out, "\n");
  FOR_EACH(curve, panel->curves, panel->count)
    if (is_drawn(script, curve)) {
      curve_write_points(out, curve);
      text_add(out, "e\n");
    }
}

static void add_panel(const Script *script, const Panel *panel, const Frame *frame) {
  Text *out = script->out;
  const double margin = 12; // letters beside the axes of a terminal
  add_axis(script, 'x', frame->x, frame->x_ticks,
           is_terminal(script) ? 1 / ((double)script->canvas->columns - margin) : digit_width);
  add_axis(script, 'y', frame->y, frame->y_ticks, 0);
  add_label(script, "unset label\nset xlabel", panel->x_label);
  // A terminal cannot turn text, so the title names the y axis there.
  if (is_terminal(script))
    add_label(script, "\nset title",
              panel->title ? string_format(out->arena, "%s (%s)", panel->y_label, panel->title)
                           : panel->y_label);
  else {
    add_title(script, "\nset title", panel->title, 1);
    add_label(script, "\nset ylabel", panel->y_label);
  }
  text_add(out, "\n");
  FOR_EACH(curve, panel->curves, panel->count)
    if (curve->stroke == STROKE_SLOPE && curve->count > 1) {
      add_label(script, "set label", curve->label);
      text_printf(out, " at %.16e, %.16e left front offset %g, 0\n", curve->points[1].x,
                  curve->points[1].y, is_terminal(script) ? 2 : 0.7);
    }
  place_key(script, panel, frame);
  add_curves(script, panel);
}

void script_write(Text *out, const Figure *figure, const Canvas *canvas) {
  const Script script = {out, canvas};
  open_canvas(&script, &figure->plot);
  for (size_t p = 0; p < figure->plot.count; p++)
    add_panel(&script, &figure->plot.panels[p], &figure->frames[p]);
  text_add(out, is_terminal(&script) ? "" : "unset multiplot\n");
}
