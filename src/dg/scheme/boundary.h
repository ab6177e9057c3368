// Makes u fit the values that are given at the ends. The fluxes there are in fields.h.
#ifndef LDG_DG_SCHEME_BOUNDARY_H
#define LDG_DG_SCHEME_BOUNDARY_H

#include "dg/scheme/system_scheme.h"

static inline bool boundary_has_value(const Scheme *scheme, Side side) {
  return scheme->pde->ends[side].kind == END_VALUE;
}

// data - trace at an end where u is given, and 0 at any other.
double boundary_mismatch(Scheme *scheme, double t, const double u[], Side side);

// Adds the linear function that has these values at the two ends.
void boundary_add_line(const Space *space, const double values[SIDES], double u[]);

// A guess for time t that misses the data by d has a uxx of d/h^2 in the end cell, which can throw
// Newton's method onto another branch. This adds the line that makes it miss them as `before` did.
void boundary_tilt(SystemScheme *schemes, double t_before, const double before[], double t,
                   double guess[]);

// Replaces u by its penalised projection w, where for all phi in V^h
//   (w, phi) + h^(-1/2) sum over the ends of (w - data) phi = (u, phi).
void boundary_penalise(Scheme *scheme, double t, double h, double u[]);

#endif
