// A steady problem to an accuracy: finds the right root, refines it, and judges it.
#ifndef LDG_SOLVE_ACCURACY_STEADY_ACCURACY_H
#define LDG_SOLVE_ACCURACY_STEADY_ACCURACY_H

#include "solve/adapt/refinement.h"

bool steady_accuracy(Arena *arena, Refinement *refinement, Solution *solution);

#endif
