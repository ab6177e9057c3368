// Compares and converts functions that live on different meshes of one domain.
#ifndef LDG_DG_SPACE_TRANSFER_H
#define LDG_DG_SPACE_TRANSFER_H

#include "dg/space/piecewise.h"

// The L2 projection of v onto another mesh and degree, with exact integrals.
bool transfer(const Piecewise *v, const Mesh *mesh, size_t modes, double w[], Error *error);

typedef struct {
  double size, x;
} Peak;

// The largest |v - w| `within` an interval, and its place. With w NULL, that of v.
Peak largest_gap(const Piecewise *v, const Piecewise *w, Interval within);

#endif
