// Kirchhoff's potential K(u), the integral of a conductivity k(u), as a table of polynomials.
// The table integrates |k|, so that diffusion never runs backward where u overshoots a front.
#ifndef LDG_PROBLEM_KIRCHHOFF_H
#define LDG_PROBLEM_KIRCHHOFF_H

#include "dg/space/point_function.h"

// `typical` is a value that u takes. The result lives in `arena`. Its partial in u is |k|.
const PointFunction *kirchhoff_potential(Arena *arena, const PointFunction *k, double typical,
                                         Error *error);

// Is K the integral of k itself for all these values? A k that is negative or undefined there is
// not.
bool kirchhoff_holds(const PointFunction *K, Interval values);

#endif
