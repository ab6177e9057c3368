// Turns the Jacobian of several functions and parameters into a band, so that its cost stays linear
// in the cells.
//
// A cell's block has the coefficients of each function in that cell, and then two more entries for
// each parameter. A parameter has a dense column, so each cell gets its own copy of it, which has
// to equal the next cell's. A condition has a dense row, so each cell gets the sum of its terms so
// far. Solving for the parameters last would not do, since at an eigenvalue or a fold the matrix of
// the functions alone is singular.
#ifndef LDG_SOLVE_ROOT_INTERLEAVED_H
#define LDG_SOLVE_ROOT_INTERLEAVED_H

#include "solve/root/system.h"

typedef struct {
  System system; // It has no residual, and is linearised at a u of the inner system.
  System *inner;
  size_t functions;
  double *v, *Jv;  // of the inner system
  double *columns; // [parameters][inner size]
} Interleaved;

// NULL if memory ran out.
Interleaved *interleaved_create(Arena *arena, System *inner);

// These take a right-hand side into the band's order, and a solution and the row sizes out of it.
void interleave_rows(const Interleaved *self, const double b[], double interleaved[]);
void interleaved_solution(const Interleaved *self, const double interleaved[], double x[]);
void interleaved_row_sizes(const Interleaved *self, const double interleaved[], double sizes[]);

#endif
