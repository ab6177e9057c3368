// The error indicator: the error of each cell, judged from u alone. It is the sum of
//   1. the first Legendre coefficient that is left out, extrapolated from the last ones;
//   2. the cell's share of the jumps of u and ux at its nodes, or against the boundary data;
//   3. what a switch of F, or an obstacle, can hide between the Gauss points.
// It tells where to refine. It misses errors that come from afar, so it is not the estimate.
#ifndef LDG_SOLVE_ADAPT_INDICATOR_H
#define LDG_SOLVE_ADAPT_INDICATOR_H

#include "dg/space/transfer.h"
#include "solve/adapt/level.h"

// Sets the level's indicators and its scales, for the state u at time t.
void indicators_set(Level *level, double t, const double u[]);

// The largest error of an unknown in one cell, weighted by the scales.
double indicators_in_cell(const Level *level, size_t cell);

// The largest of those, at the middle of its cell.
Peak indicators_worst(const Level *level);

#endif
