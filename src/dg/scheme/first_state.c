#include "dg/scheme/first_state.h"

#include "dg/scheme/boundary.h"
#include "dg/space/piecewise.h"

// With only one value given, the line is level.
static void secant(Scheme *scheme, double t, double u[]) {
  memset(u, 0, scheme->space->size * sizeof *u);
  const double values[SIDES] = {
      boundary_mismatch(scheme, t, u, boundary_has_value(scheme, LEFT) ? LEFT : RIGHT),
      boundary_mismatch(scheme, t, u, boundary_has_value(scheme, RIGHT) ? RIGHT : LEFT)};
  boundary_add_line(scheme->space, values, u);
}

bool first_state(Scheme *scheme, double u[], Error *error) {
  const Pde *pde = scheme->pde;
  if (!pde->start)
    secant(scheme, pde->t_start, u);
  else if (!piecewise_project(scheme->space, pde->start, pde->t_start, u, error)) {
    error_prefix(error, pde_is_steady(pde) ? "the guess " : "the data at the first time ");
    return false;
  }
  return true;
}
