// A mesh whose nodes move during a time step, each with a constant acceleration.
//
// In a cell of width h(t), the scheme is then one for h u, with the further flux -w u, where w is
// the velocity of the mesh. So mass is conserved. A Runge-Kutta method whose stages have order 2
// integrates these widths exactly, so a constant u stays constant.
#ifndef LDG_DG_SCHEME_MOTION_H
#define LDG_DG_SCHEME_MOTION_H

#include "dg/scheme/scheme.h"

typedef struct {
  Scheme *scheme;
  double *nodes;                           // those of the scheme's mesh, which this changes
  double *start, *velocity, *acceleration; // of each node, at the start of the step
  double *stretch;                         // of each cell: its width now, over that at the start
  double *widths, *current_velocity;
} Motion;

// It starts at rest. NULL if memory ran out.
Motion *motion_create(Arena *arena, Scheme *scheme, double nodes[]);

// Puts the mesh where it is this long after the start of the step.
void motion_set(Motion *motion, double elapsed);

// Makes the mesh as it is now the start of the next step.
void motion_restart(Motion *motion);

// Multiplies or divides each cell's coefficients by its stretch.
void motion_scale(const Motion *motion, bool divides, double v[]);

// Adds this multiple of u times each cell's relative rate of growth to v.
void motion_add_growth(const Motion *motion, double factor, const double u[], double v[]);

// The longest step in which no cell's width changes by more than this share.
double motion_longest_step(const Motion *motion, double share);

#endif
