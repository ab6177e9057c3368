// Finds the layers of a solution: its kinks, jumps and steep fronts.
//   1. Take the cells in the order of how much u bends in them.
//   2. A cell is the centre of a layer if u leaves a straight line there far more than it does
//   nearby.
//   3. Find the layer's speed, how narrow its cells have to be, and whether they resolve it.
#ifndef LDG_SOLVE_MOVING_LAYERS_H
#define LDG_SOLVE_MOVING_LAYERS_H

#include "solve/adapt/local_tolerance.h"

// In widths of a layer's centre: the layer itself, and its tails down to round-off.
#define LAYER_CORE 2.5
#define LAYER_TAILS 12.0

// Sets the level's layers. `rate` is that of u as seen from the mesh. The indicators have to be
// set, and the scheme linearised at u.
bool layers_find(const Refinement *refinement, Level *level, double t, Horizon horizon,
                 const double rate[]);

// The distance of a cell from the centre of a layer, in widths of the centre.
double layer_distance(const Level *level, const Layer *layer, size_t cell);

// Tells a new mesh where the old one had sharp layers.
void layers_carry_over(const Level *old, Level *level);

// The sum of the error indicators of its centre and the two cells beside that.
double layer_indicator(const Level *level, const Layer *layer);

#endif
