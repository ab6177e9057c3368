#include "dg/scheme/boundary.h"

#include <math.h>

double boundary_mismatch(Scheme *scheme, double t, const double u[], Side side) {
  return boundary_has_value(scheme, side)
             ? scheme_end_data(scheme, side, t, u) - end_trace(scheme->space, u, side)
             : 0;
}

void boundary_add_line(const Space *space, const double values[SIDES], double u[]) {
  const double *x = space->mesh.nodes;
  const double slope = (values[RIGHT] - values[LEFT]) / (x[space->mesh.cells] - x[0]);
  for (size_t j = 0; j < space->mesh.cells; j++) {
    u[j * space->modes] += values[LEFT] + slope * (0.5 * (x[j] + x[j + 1]) - x[0]);
    if (space->modes > 1)
      u[j * space->modes + 1] += slope * 0.5 * (x[j + 1] - x[j]);
  }
}

void boundary_tilt(SystemScheme *schemes, double t_before, const double before[], double t,
                   double guess[]) {
  for (size_t k = 0, i = 0; k < schemes->count; k++, i += schemes->space->size) {
    double tilt[SIDES];
    system_load_ends(schemes, guess);
    for (Side side = LEFT; side < SIDES; side++)
      tilt[side] = boundary_mismatch(schemes->of[k], t, guess + i, side);
    system_load_ends(schemes, before);
    for (Side side = LEFT; side < SIDES; side++)
      tilt[side] -= boundary_mismatch(schemes->of[k], t_before, before + i, side);
    boundary_add_line(schemes->space, tilt, guess + i);
  }
}

// w = u + sum of force[side] * lift[side], where (lift, phi) = phi at that end, and
// force = h^(-1/2) (data - w) there. The two forces are coupled only if there is one cell.
void boundary_penalise(Scheme *scheme, double t, double h, double u[]) {
  const Space *space = scheme->space;
  const size_t cells[SIDES] = {0, space->mesh.cells - 1};
  const double modes = (double)space->modes;
  double inverse_h[SIDES], diagonal[SIDES], mismatch[SIDES];
  for (Side side = LEFT; side < SIDES; side++) {
    inverse_h[side] = space->inverse_width[cells[side] / LANES][cells[side] % LANES];
    diagonal[side] = sqrt(h) + modes * modes * inverse_h[side];
    mismatch[side] = boundary_mismatch(scheme, t, u, side);
  }
  const bool coupled = space->mesh.cells == 1 && boundary_has_value(scheme, LEFT) &&
                       boundary_has_value(scheme, RIGHT);
  const double across = coupled ? (space->modes % 2 ? modes : -modes) * inverse_h[LEFT] : 0;
  for (Side side = LEFT; side < SIDES; side++) {
    const Side other = side == LEFT ? RIGHT : LEFT;
    const double force = (diagonal[other] * mismatch[side] - across * mismatch[other]) /
                         (diagonal[LEFT] * diagonal[RIGHT] - across * across);
    for (size_t k = 0; k < space->modes; k++)
      u[cells[side] * space->modes + k] +=
          (side == LEFT && k % 2 ? -force : force) * (double)(2 * k + 1) * inverse_h[side];
  }
}
