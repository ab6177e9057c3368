#include "dg/diagnosis/pole.h"

#include "dg/space/piecewise.h"

#include <math.h>

// A quotient such as sin(u)/u has no pole where its divisor vanishes.
static bool is_infinite_at(Arena *arena, const Scheme *scheme, double pole, double distance) {
  enum { NEAR, FAR };
  Error no_memory;
  const PointFunction *F = scheme->pde->plain_F;
  const Interval domain = mesh_domain(&scheme->space->mesh);
  const Lanes x = (Lanes){0} + (domain.lo + M_SQRT1_2 * interval_width(domain));
  Slotted state;
  for (Argument a = U; a <= UXX; a++)
    slotted_set(&state, a, 1);
  state.values[U] = pole + (Lanes){1e-4 * distance, distance};
  scheme_others_at(scheme, x[0], &state);
  Lanes value;
  Bound *bound = F->bind(F, arena, &x, 1, &no_memory);
  TRY(bound);
  bound->value(bound, scheme->pde->t_end, slotted_arguments(&state), &value);
  return fabs(value[NEAR]) > 100 * fabs(value[FAR]);
}

static double pole_of(const Scheme *scheme, const double u[]) {
  SCRATCH scratch = {0};
  const Space *space = scheme->space;
  const Piecewise v = {space->mesh, space->modes, u};
  Interval values = {INFINITY, -INFINITY};
  for (size_t j = 0; j < space->mesh.cells; j++) {
    const double middle = piecewise_in_cell(&v, j, 0);
    values = (Interval){fmin(values.lo, middle), fmax(values.hi, middle)};
  }
  const Interval inside = values;
  for (Side side = LEFT; side < SIDES; side++) {
    const double end =
        piecewise_in_cell(&v, side == LEFT ? 0 : space->mesh.cells - 1, side == LEFT ? -1 : 1);
    values = (Interval){fmin(values.lo, end), fmax(values.hi, end)};
  }
  // At an end of the domain, a solution may reach a pole and miss that value by its error.
  const double margin = 1e-3 * interval_width(values);
  const Interval passed = {values.lo + (values.lo < inside.lo ? margin : 0),
                           values.hi - (values.hi > inside.hi ? margin : 0)};
  Features features;
  Error no_memory;
  if (!(margin > 0) || !pde_features_in_u(&scratch, scheme->pde, passed, &features, &no_memory))
    return NAN;
  for (size_t i = 0; i < features.poles.count; i++)
    if (is_infinite_at(&scratch, scheme, interval_middle(features.poles.items[i]), 1e-3 * margin))
      return interval_middle(features.poles.items[i]);
  return NAN;
}

double pole_passed(SystemScheme *schemes, const double u[]) {
  double pole = NAN;
  for (size_t k = 0; k < schemes->count && isnan(pole); k++) {
    const Scheme *scheme = schemes->of[k];
    if (!scheme->pde->plain_F->may_have_poles)
      continue;
    system_load(schemes, scheme->pde->t_end, u);
    pole = pole_of(scheme, u + system_offset(schemes, k));
  }
  return pole;
}
