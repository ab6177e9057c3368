// The error of each cell, judged from u alone: its last coefficient, and the jumps of u and of ux.
// That tells where to refine. It misses what pollutes from afar, so it is not the estimate.
#ifndef LDG_SOLVE_REFINE_GAUGE_H
#define LDG_SOLVE_REFINE_GAUGE_H

#include "dg/space/transfer.h"
#include "solve/refine/level.h"

// Sets the level's size, and each gauge's error, mismatch, rough side and size.
void gauge_cells(Level *level, double t, const double u[]);

// What an error is allowed to be in a cell of this width.
static inline double gauge_allowance(const Gauge *gauge, double width) {
  return gauge->spread > width ? gauge->allowed * gauge->spread / width : gauge->allowed;
}

// Where too little diffuses on the scale of a cell, a nonlinear F has saw-toothed roots unless ux
// is resolved too. This is the error at which it is; infinity elsewhere.
double gauge_allowance_for_slope(const Level *level, size_t cell);

// The largest error of a cell, at its middle.
Peak gauge_worst(const Level *level);

#endif
