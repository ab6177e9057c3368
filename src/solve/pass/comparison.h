// Compares two passes at the times at which u is kept, outside the fronts of the later one.
// No method makes the largest error small at a front, so its place and width are reported instead.
#ifndef LDG_SOLVE_PASS_COMPARISON_H
#define LDG_SOLVE_PASS_COMPARISON_H

#include "dg/space/transfer.h"
#include "solve/pass/pass.h"

// The largest difference, over the size of u at its time or over its entry in `sizes` if that is
// larger. Each front is left out with this width.
Peak comparison_change(const TimePass *before, const TimePass *pass, const Scales *sizes,
                       double width);

// Gives each front the least width, up to `widest`, outside which the change is at most `allowed`.
void comparison_measure_fronts(const TimePass *before, TimePass *pass, double size, double widest,
                               double allowed);

// The domain without the fronts that lie at its ends at time t, as where a value cannot be met.
Interval comparison_without_ends(const TimePass *pass, double t);

// The change does not show the error of a cell that both passes have. This is the largest weighted
// error indicator of such a cell, outside fronts of this width.
double comparison_shared_error(const TimePass *before, const TimePass *pass, const Scales *sizes,
                               double width);

#endif
