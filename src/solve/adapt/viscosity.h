// The artificial viscosity. It gives the narrowest cells the diffusion that resolves a shock or a kink
// in them. It vanishes with the tolerance, so the limit is the viscosity solution.
#ifndef LDG_SOLVE_ADAPT_VISCOSITY_H
#define LDG_SOLVE_ADAPT_VISCOSITY_H

#include "solve/adapt/level.h"

// Sets the level's speeds, its weights and its viscosity, from where the scheme was last linearised.
// A jump or a kink that is above `negligible` counts with all the states between its two sides.
bool viscosity_set(const Refinement *refinement, Level *level, double t, double tolerance, double negligible);

#endif
