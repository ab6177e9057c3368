// Makes the next mesh from a level's indicators and local tolerances.
//   1. A cell whose error is above its tolerance is split: towards one end if the error gathers
//      there, and otherwise into equal parts.
//   2. A cell that is too wide for the waves of a steady equation is split too.
//   3. Two neighbours are joined if one polynomial would serve as well.
#ifndef LDG_SOLVE_ADAPT_REMESH_H
#define LDG_SOLVE_ADAPT_REMESH_H

#include "solve/adapt/level.h"

typedef struct {
  Mesh mesh;
  size_t split, joined; // how many of the old cells
  bool squeezed;        // A cell had become too narrow, and was joined to another.
} Remesh;

// The largest ratio of error to tolerance, among the cells that can be split.
double remesh_error_ratio(const Refinement *refinement, const Level *level);

// Splits the cells whose ratio is above `threshold`.
bool remesh(Arena *arena, const Refinement *refinement, const Level *level, double threshold,
            bool joins, Remesh *result);

// Twice as many cells. If `staggered`, the two meshes share no node that is free to move, so that a
// kink cannot hide between a node and the nearest quadrature point in both.
bool remesh_double(Arena *arena, const Refinement *refinement, const Level *level, bool staggered,
                   Mesh *mesh);

#endif
