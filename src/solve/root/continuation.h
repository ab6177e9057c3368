// Follows a root as a weight of the scheme goes to 0.
#ifndef LDG_SOLVE_ROOT_CONTINUATION_H
#define LDG_SOLVE_ROOT_CONTINUATION_H

#include "solve/root/newton.h"
#include "solve/root/stage.h"

// Vanishing viscosity: solves F - epsilon uxx = 0 for a large epsilon, where it is nearly linear,
// and follows that root as epsilon falls. This is how viscosity solutions got their name.
// Returns the last epsilon that was reached: 0 on success, and NaN if the path never started.
double continue_in_viscosity(Stage *stage, Newton *newton, double u[], double work[]);

// Follows a root from the scheme's alpha to 0, where it leaves the scheme and u.
bool continue_without_moment(Stage *stage, double u[], Error *error);

// Backward Euler steps for u_t + F = 0, ever longer, which lead u to a stable steady state.
void continue_in_time(Stage *stage, Newton *newton, double u[], double work[]);

#endif
