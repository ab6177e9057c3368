// A study's figure while it is being drawn.
#ifndef LDG_MANUSCRIPT_DRAWING_H
#define LDG_MANUSCRIPT_DRAWING_H

#include "plot/plot.h"
#include "verify/verdict.h"

enum { ROWS_PER_PANEL = 9 }; // There are nine styles of line.

typedef struct {
  Arena *arena;
  const Verification *verification;
  const Study *study;
  Plot plot;
  Text caption;
  Error *error;
} Drawing;

#endif
