#include "dg/scheme/first_state.h"

#include "dg/scheme/boundary.h"
#include "dg/space/piecewise.h"

// With only one value given, the line is level.
static void secant(Scheme *scheme, double t, double u[]) {

  const double values[SIDES] = {
      boundary_mismatch(scheme, t, u, boundary_has_value(scheme, LEFT) ? LEFT : RIGHT),
      boundary_mismatch(scheme, t, u, boundary_has_value(scheme, RIGHT) ? RIGHT : LEFT)};
  boundary_add_line(scheme->space, values, u);
}

static bool project_start(const Scheme *scheme, double u[], Error *error) {
  const Pde *pde = scheme->pde;
  if (piecewise_project(scheme->space, pde->start, pde->t_start, u, error))
    return true;
  error_prefix(error, "%s%s%s ", pde_is_steady(pde) ? "the guess" : "the data at the first time",
               pde->name ? " for " : "", pde->name ? pde->name : "");
  return false;
}

// An end's data may depend on the other unknowns, so the secants come last.
bool first_state(SystemScheme *schemes, double u[], Error *error) {
  const PdeSystem *system = schemes->system;
  memset(u, 0, schemes->size * sizeof *u);
  memcpy(u + system_offset(schemes, system->count), system->first_guesses,
         system->parameter_count * sizeof *u);
  for (size_t k = 0; k < system->count; k++)
    TRY(!system->of[k].start ||
        project_start(schemes->of[k], u + system_offset(schemes, k), error));
  for (size_t k = 0; k < system->count; k++)
    if (!system->of[k].start) {
      system_load_ends(schemes, u);
      secant(schemes->of[k], system->of[k].t_start, u + system_offset(schemes, k));
    }
  return true;
}
