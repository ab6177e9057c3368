// Finds places for labels that are clear of a panel's lines and symbols, and of each other.
// All lengths are fractions of the axes.
#ifndef LDG_PLOT_PLACEMENT_H
#define LDG_PLOT_PLACEMENT_H

#include "plot/plot.h"

typedef struct {
  Point from, to;
} Segment;

typedef struct {
  Point centre;
  double radius;
} Dot;

// What a label must not cover.
typedef struct {
  Segment *lines;
  Dot *dots;
  size_t line_count, dot_count;
} Ink;

// A leader line runs from the target to the anchor, and the text stands to the right of the anchor.
typedef struct {
  Point target, anchor;
  double width, height; // The width counts from the anchor.
} Callout;

// The room that the text may take.
Rectangle callout_box(Callout callout);

// Changes nothing if all labels are clear. Otherwise each takes the best place near its target.
// If the panel has no clear place left, a label covers as little as it can.
// Returns how awkward the new places are, in lengths of leader line; 0 if nothing had to move.
double placement_improve(Arena *arena, const Ink *ink, Callout callouts[], size_t count);

#endif
