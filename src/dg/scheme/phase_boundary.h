// A node at which u jumps across a range where k(u) is 0, as it does where ice melts.
//
// The potential K(u) is level over that range, so its value at the node is known. Each side takes
// that value as it would at an end of the domain, and keeps its own flux. Mass is then conserved if
// the node moves at the speed that Rankine and Hugoniot's condition gives.
#ifndef LDG_DG_SCHEME_PHASE_BOUNDARY_H
#define LDG_DG_SCHEME_PHASE_BOUNDARY_H

#include "dg/scheme/fields.h"

typedef struct {
  size_t node;
  double potential;
  double u[SIDES], flux[SIDES]; // on each side, where the scheme was last evaluated
} PhaseBoundary;

typedef struct {
  PhaseBoundary *items;
  size_t count;
} PhaseBoundaries;

// Corrects the slopes of the potential, or with `is_change` those of a change of it.
void phase_boundaries_hold_potential(const PhaseBoundaries *boundaries, const Space *space,
                                     const Fields *potential, bool is_change);

// Corrects DIV and ux in `fields`, so that nothing is differenced across the node.
void phase_boundaries_separate(const PhaseBoundaries *boundaries, const Space *space,
                               const Fields *fluxes, const Fields *fields);

#endif
