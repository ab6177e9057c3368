// Resolves the sharp layers with an artificial viscosity, of the order of their cells' width times
// the speed at which they steepen. It vanishes with the tolerance, so the limit is the viscosity
// solution.
#ifndef LDG_SOLVE_MOVING_VISCOSITY_H
#define LDG_SOLVE_MOVING_VISCOSITY_H

#include "solve/adapt/local_tolerance.h"

// Sets the level's speeds, its weights and its viscosity, for the layers that were last found.
bool viscosity_set(const Refinement *refinement, Level *level, double t, double tolerance);

// Gives the cells near those layers tolerances of their own, in place of the ordinary ones.
void viscosity_set_tolerances(Level *level, Horizon horizon);

#endif
