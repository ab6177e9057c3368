// Solves to an accuracy, by refining the mesh until an estimate of the error meets it.
#ifndef LDG_SOLVE_ACCURACY_ACCURACY_H
#define LDG_SOLVE_ACCURACY_ACCURACY_H

#include "solve/adapt/refinement.h"

typedef struct {
  Mesh first;
  const Solution *checked; // Its root is followed, and its error found to a tenth. May be NULL.
  Posing *posing;          // is filled in, unless it is NULL
} Start;

// Missing the accuracy is no failure here: the solution's estimate tells what was reached.
bool solve_to_accuracy(Arena *arena, const PdeSystem *system, const Numerics *numerics, Start start,
                       Solution *solution, Error *error);

#endif
