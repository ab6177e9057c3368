// A time-dependent problem to an accuracy.
#ifndef LDG_SOLVE_ACCURACY_TIME_ACCURACY_H
#define LDG_SOLVE_ACCURACY_TIME_ACCURACY_H

#include "solve/adapt/refinement.h"

bool time_accuracy(Arena *arena, Refinement *refinement, Solution *solution);

#endif
