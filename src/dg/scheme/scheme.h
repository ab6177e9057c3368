// The LDG scheme. F(uxx, ux, u, x, t) is replaced by the Lax-Friedrichs-like numerical operator
//   Fhat = F((p2 + p3)/2, (q1 + q2)/2, u, x, t) + alpha (p1 - p2 - p3 + p4) + beta (q1 - q2),
// and the residual R(u, t) is the L2 projection of Fhat onto V^h.
// Since q and p are explicit in u, the only unknown is u, and R couples five cells.
#ifndef LDG_DG_SCHEME_SCHEME_H
#define LDG_DG_SCHEME_SCHEME_H

#include "dg/scheme/divergence.h"
#include "dg/scheme/end_data.h"

// Weights that suit each cell, for meshes whose cells differ by orders of magnitude.
typedef struct {
  double *beta; // for each node, in place of the Pde's. Both cells share it, which conserves mass.
  double *epsilon;  // for each cell, an artificial viscosity; NULL if there is none
  double *velocity; // of each node, while the mesh moves; else NULL. See motion.h.
  // The speed at which the flow leaves through each end, or minus that at which it enters. A value
  // that is given where it leaves would be differenced downwind, and a penalty takes it out of the
  // term in ux. A slope that is given where it enters would not reach that term, and one puts it
  // in.
  double outflow[SIDES];
  PhaseBoundaries phase_boundaries;
} LocalWeights;

typedef struct {
  const Pde *pde;
  const Space *space;
  double epsilon;        // adds -epsilon uxx to F; for vanishing viscosity, and otherwise 0
  double alpha;          // the Pde's, unless the moment is being dropped
  LocalWeights local;    // unused while its beta is NULL
  bool on_tangent_plane; // F is replaced by its tangent plane; see scheme_use_tangent_plane().
  size_t evaluations;    // of the operator and its tangent, so far

  const PointFunction *formula; // the Pde's F, or in conservation form its outer part
  Divergence *divergence;       // NULL unless it is in conservation form
  Lanes *from_flux[UXX + 1];    // what that adds to the partials in ux and uxx
  Fields fields;
  const Coupling *coupling; // NULL unless it is an equation of a system
  Bound *F;
  BoundEnd ends[SIDES];
  EndData end_data[SIDES]; // of the state or the change that is in `fields`
  // At the quadrature points, and NULL if F does not read it. The coupling owns those of the
  // others.
  Lanes *arguments[SLOTS];
  Lanes *partials[SLOTS];       // dF/d(argument) there, where last linearised
  Lanes *values, *plane_offset; // likewise; the second only if F is curved in a derivative
  Field result;
} Scheme;

Scheme *scheme_create(Arena *arena, const Pde *pde, const Space *space, const Coupling *coupling,
                      Error *error);

void scheme_residual(Scheme *scheme, double t, const double u[], double R[]);

// After scheme_linearise(u), scheme_tangent(v) gives R'(u) v exactly. It overwrites `fields`.
void scheme_linearise(Scheme *scheme, double t, const double u[]);
void scheme_tangent(Scheme *scheme, const double v[], double Jv[]);

// The two halves of the three functions above. In a system, all first halves come first.
void scheme_take_state(Scheme *scheme, double t, const double u[]);
void scheme_take_change(Scheme *scheme, const double v[]);
void scheme_finish_residual(Scheme *scheme, double t, double R[]);
void scheme_finish_linearisation(Scheme *scheme, double t, const double u[]);
void scheme_finish_tangent(Scheme *scheme, double Jv[]);

// Smaller parts, for solvers that set fields themselves.
void scheme_differentiate(Scheme *scheme, double t, const double u[]);
const Lanes *const *scheme_evaluate_arguments(Scheme *scheme, const Fields *fields);
void scheme_operator(Scheme *scheme, double t, const Fields *fields, double R[]);
void scheme_operator_linearise(Scheme *scheme, double t, const Fields *fields);
void scheme_operator_tangent(Scheme *scheme, const Fields *change, double Jv[]);

// Replaces a curved F by its tangent plane at `arguments` as they stand, until `on_tangent_plane`
// is cleared.
void scheme_use_tangent_plane(Scheme *scheme, double t);

// What a unit jump against the data adds to mode k of R in the end cell; see LocalWeights.
double scheme_end_penalty(const Scheme *scheme, Side side, size_t k);

// The diffusion that is added in a cell.
static inline double scheme_added_diffusion(const Scheme *scheme, size_t cell) {
  return scheme->epsilon + (scheme->local.epsilon ? scheme->local.epsilon[cell] : 0);
}

// At a shock the artificial viscosity has to conserve u, and is dx(epsilon ux). At a kink, where F
// is curved in ux, it has to conserve ux, and is epsilon uxx.
static inline bool scheme_viscosity_is_a_flux(const Scheme *scheme) {
  return scheme->local.epsilon && scheme->pde->conservative.potential;
}

// The boundary data at time t, and 0 at a free end. Only a slope may depend on u's inner trace.
static inline double scheme_end_data(Scheme *scheme, Side side, double t, const double u[]) {
  return end_value(&scheme->ends[side], t, u);
}

// Sets the other unknowns and the parameters that F reads, as they are at x in the loaded state.
void scheme_others_at(const Scheme *scheme, double x, Slotted *state);

#endif
