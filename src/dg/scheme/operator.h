// The Lax-Friedrichs-like numerical operator, projected onto V^h.
#ifndef LDG_DG_SCHEME_OPERATOR_H
#define LDG_DG_SCHEME_OPERATOR_H

#include "dg/space/cell.h"

typedef struct {
  Lanes alpha, beta; // of the moment and of the viscosity
} Weights;

// Their coefficients on the cell.
typedef struct {
  const Lanes *q1, *q2, *p1, *p2, *p3, *p4;
} Derivatives;

// F is the projection of F((p2 + p3)/2, (q1 + q2)/2, u, x). The other terms
// lie in V^h already, so they are added coefficient by coefficient.
static INLINED void numerical_operator(Cell cell, const Lanes F[], Derivatives d, Weights w,
                                       Lanes Fhat[]) {
  for (int k = 0; k <= cell.r; k++) {
    const Lanes moment = w.alpha * (d.p1[k] - d.p2[k] - d.p3[k] + d.p4[k]);
    const Lanes viscosity = w.beta * (d.q1[k] - d.q2[k]);
    Fhat[k] = F[k] + (moment + viscosity);
  }
}

#endif
