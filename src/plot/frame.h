// A panel's axes, and the room that its curves leave for the key.
#ifndef LDG_PLOT_FRAME_H
#define LDG_PLOT_FRAME_H

#include "plot/axis.h"

typedef struct {
  Axis x, y;
  Ticks x_ticks, y_ticks;
  Rectangle *room; // the maximal empty rectangles, the largest first
  size_t room_count;
} Frame;

// The bounding box of the panel's points.
Rectangle panel_bounds(const Panel *panel);

// Also moves the labels of the slope marks to where they have room in this frame.
Frame frame_create(Arena *arena, Panel *panel);

#endif
