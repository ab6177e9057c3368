// Panels and their curves. All text is LaTeX.
#ifndef LDG_PLOT_PLOT_H
#define LDG_PLOT_PLOT_H

#include "base/interval.h"
#include "base/text.h"

typedef enum { PANEL_FUNCTION, PANEL_ERRORS } PanelKind; // The second has logarithmic axes.

// The computed curves have the strokes 1, 2, ..., and other functions -2, -3, ...
typedef enum {
  STROKE_PUBLISHED = -1000,
  STROKE_OTHER = -2,
  STROKE_SLOPE = -1,
  STROKE_EXACT = 0
} Stroke;

typedef struct {
  double x, y; // A NaN in x lifts the pen, and one in y leaves a gap.
} Point;

// In fractions of the axes.
typedef struct {
  Interval x, y;
} Rectangle;

typedef struct {
  int stroke;
  int owner;         // for a slope, the stroke of the curve that it belongs to
  const char *label; // A slope has it at its second point, and any other curve in the key.
  Point *points;
  size_t count;
} Curve;

typedef struct {
  double at;
  const char *label;
} Tick;

typedef struct {
  Tick *items;
  size_t count;
} Ticks;

typedef struct {
  const char *name; // by which an author picks it
  PanelKind kind;
  const char *x_label, *y_label;
  const char *title;  // may be NULL; a paper's figure has a caption instead
  const char *shared; // the settings of all its curves, which x_label has too; may be NULL
  Ticks x_ticks;      // none for round numbers
  Curve *curves;
  size_t count;
} Panel;

// Start one with `Plot plot = {.arena = arena}`. If memory runs out, the arena says so.
typedef struct {
  Arena *arena;
  const char *title; // may be NULL, as that of a panel
  Panel *panels;
  size_t count;
} Plot;

// Each of these adds to the last panel, or to its last curve.
void plot_panel(Plot *plot, const char *name, PanelKind kind, const char *x_label,
                const char *y_label);
void plot_tick(Plot *plot, double x, const char *label);
Curve *plot_curve(Plot *plot, int stroke, const char *label); // NULL if memory has run out
void plot_point(Plot *plot, double x, double y);
void plot_break_line(Plot *plot);

bool curve_is_in_key(const Curve *curve);

// One point to a line, as gnuplot reads data.
void curve_write_points(Text *out, const Curve *curve);

#endif
