// The artificial viscosity. It gives the narrowest cells the diffusion that resolves a shock or a kink
// in them. It vanishes with the tolerance, so the limit is the viscosity solution.
#ifndef LDG_SOLVE_ADAPT_VISCOSITY_H
#define LDG_SOLVE_ADAPT_VISCOSITY_H

#include "solve/adapt/level.h"

// Sets the level's speeds, its weights and its viscosity, from where the scheme was last linearised.
bool viscosity_set(const Refinement *refinement, Level *level, double t, double tolerance);

// Tells a new mesh where the old one had a viscosity.
void viscosity_carry_over(const Level *old, Level *level);

#endif
