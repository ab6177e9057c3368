// How near a root is to one at which the equation is singular, as at a resonance.
#ifndef LDG_SOLVE_ROOT_CONDITIONING_H
#define LDG_SOLVE_ROOT_CONDITIONING_H

#include "dg/scheme/coefficients.h"
#include "dg/scheme/scales.h"
#include "solve/root/newton.h"

// Roughly the least relative change of F's coefficients that would make the Jacobian singular.
// It uses Newton's latest factors, and room for one state. `cells` has those of each unknown in
// turn.
double distance_to_singular(Newton *newton, const System *system, const Scales *scales,
                            const Coefficients cells[], double work[]);

#endif
