// The separate checks that check.c runs. Each has a file of its name, and adds findings to the
// prober. The first four are of the prober's own equation.
#ifndef LDG_PROBLEM_CHECK_CHECKS_H
#define LDG_PROBLEM_CHECK_CHECKS_H

#include "problem/check/probe.h"

// Does `exact` satisfy the equation and the data? Leaves the probe filled with the exact solution.
void check_exact(Prober *prober, Probe *probe);

// Sampling accepts a function that solves the equation only almost everywhere, as |x| - 1 solves
// |ux| = 1. So this finds jumps and kinks by bisection, and tests the viscosity inequality there.
void check_kinks(Prober *prober, Jet exact, double term_size);

// Are the data of a periodic problem periodic? If `exact` is not, that is an error. Other data may
// jump where the ends meet, as they may anywhere, and get a warning.
void check_ring(Prober *prober, const Probe *inside);

// Is F elliptic, and the numerical operator consistent and g-monotone? All three are sampled at and
// near the exact solution, or without one near the initial data or the guess.
void check_operator(Prober *prober, Probe *probe);

// False if check_operator() could not warn, whatever its samples.
bool operator_needs_check(const Problem *problem, const Equation *own);

// Does `exact` satisfy the conditions on the parameters?
void check_conditions(Prober *prober, const Probe *probe);

// Is a system in time parabolic, or hyperbolic with one condition for each wave that enters? It is
// sampled at the exact solution or the initial data.
void check_system(Prober *prober, Probe *probe);

#endif
