// Finds the layers of a solution: its kinks, jumps and steep fronts, each as one cell at its centre.
//
// Over a distance w, a smooth function leaves a straight line by about w^2. At a kink it does so by
// w, and at a jump by a constant. That tells them apart at any strength.
#ifndef LDG_SOLVE_ADAPT_LAYERS_H
#define LDG_SOLVE_ADAPT_LAYERS_H

#include "solve/adapt/level.h"

// Sets level->layers. A layer that changes u by less than `negligible` is passed over.
bool layers_find(Level *level, double t, double negligible, double least, double unseen, const double rate[], Error *error);

// The distance of a cell from the centre of a layer, in widths of the centre.
double layer_distance(const Level *level, const Layer *layer, size_t cell);

#endif
