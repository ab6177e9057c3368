// The conservative discretisation of dx(G(u, ux)). With P the projection onto V^h,
//   DIV = (D+ P G(u, q1) + D- P G(u, q2)) / 2,
// which for G = ux is the scheme's uxx. Both cells at a node take the same flux, so mass is
// conserved.
//
// If G has a potential K(u), then q1 and q2 are the derivatives of P K(u). A jump of u then
// diffuses with the mean of k between its two sides, even where k vanishes on one of them. At an
// end where u is given, the part G(u, 0) of the flux is Godunov's.
//
// In a system, G may also read other unknowns. It takes their slopes from the same side as its own,
// and at an end it takes the fluxes of all of them.
#ifndef LDG_DG_SCHEME_DIVERGENCE_H
#define LDG_DG_SCHEME_DIVERGENCE_H

#include "dg/scheme/coupling.h"
#include "dg/scheme/phase_boundary.h"

typedef struct Divergence Divergence;

Divergence *divergence_create(Arena *arena, const Pde *pde, const Space *space,
                              const Coupling *coupling, const PhaseBoundaries *boundaries,
                              Error *error);

// These take the fields of u, with its data at the ends, and set fields->of[DIV].
void divergence_evaluate(Divergence *self, double t, const EndData ends[SIDES],
                         const Fields *fields);
// For a change of u and of the data, where it was last linearised.
void divergence_tangent(Divergence *self, const EndData ends[SIDES], const Fields *change);

void divergence_linearise(Divergence *self, double t, const EndData ends[SIDES],
                          const Fields *fields);

// What DIV adds to dF/dux and dF/duxx at the Gauss points, given dF/dDIV there.
void divergence_coefficients(const Divergence *self, const Lanes factor[], Lanes flow[],
                             Lanes diffusion[]);

// dG/d(slot) at the Gauss points, for another unknown; NULL if G does not read it.
const Lanes *divergence_rate(const Divergence *self, size_t slot);

// The space's points have moved.
void divergence_move(Divergence *self);

#endif
