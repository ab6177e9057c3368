// The data at one end of the domain. A slope may depend on the inner trace of u. In a system, a
// slope or a value may also depend on the other unknowns there, and on the parameters.
#ifndef LDG_DG_SCHEME_END_DATA_H
#define LDG_DG_SCHEME_END_DATA_H

#include "dg/scheme/coupling.h"

typedef struct {
  const PointFunction *function; // NULL at a free end, and on a ring
  Bound *bound;
  const Space *space;
  const Coupling *coupling;
  Side side;
  Lanes x;
  double time, value;  // the latest data, and when
  double rates[SLOTS]; // their derivatives in U and in the others, where last linearised
} BoundEnd;

bool end_bind(Arena *arena, const Pde *pde, const Space *space, const Coupling *coupling, Side side,
              BoundEnd *end, Error *error);

// 0 at a free end. `u` may be NULL where a value is given.
double end_value(BoundEnd *end, double t, const double u[]);

void end_linearise(BoundEnd *end, double t, const double u[]);

// The change of the data with a change v of u, and with the coupling's changes.
double end_change(const BoundEnd *end, const double v[]);

#endif
