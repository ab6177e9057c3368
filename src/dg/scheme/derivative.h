// The one-sided derivatives. For v in V^h and a flux at each node, Dv in V^h is given by
//   (Dv, phi)_j = flux_j phi(x_j-) - flux_{j-1} phi(x_{j-1}+) - (v, phi')_j  for all phi.
// The fluxes v(x_j-) give D-, and v(x_j+) give D+. Taking the jumps first keeps round-off small on
// fine meshes; a matrix for D would not.
#ifndef LDG_DG_SCHEME_DERIVATIVE_H
#define LDG_DG_SCHEME_DERIVATIVE_H

#include "dg/space/cell.h"

// The polynomial's own derivative plus the lifted jumps.
static INLINED void one_sided_derivative(Cell cell, const Lanes v[], Ends flux, Lanes Dv[]) {
  const Ends trace = traces_of(cell, v);
  const Lanes jump_left = flux.left - trace.left;
  const Lanes jump_right = flux.right - trace.right;
  // The square bracket, for even and for odd k.
  Lanes bracket[2] = {jump_right - jump_left, jump_right + jump_left};
  for (int k = cell.r; k >= 0; k--) {
    Dv[k] = (2.0 * k + 1) * cell.inverse_h * bracket[k % 2];
    bracket[(k + 1) % 2] += 2 * v[k]; // v_k enters at k - 1, k - 3, ...
  }
}

#endif
