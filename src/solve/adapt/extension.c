#include "solve/adapt/extension.h"

#include "dg/equation/envelope.h"
#include "solve/adapt/indicator.h"

#include <math.h>

// An error indicator is the size of the error only roughly.
static const double indicator_safety = 30;

static bool needs_envelope(const Refinement *refinement) {
  return !pde_is_steady(refinement->given) && refinement->given->plain_F->curved[UXX];
}

bool extension_may_help(const Refinement *refinement) {
  return refinement->pde.F == refinement->pde.plain_F &&
         (refinement->given->plain_F->restricted || needs_envelope(refinement));
}

bool extension_set(Refinement *refinement, double margin) {
  const PointFunction *given = refinement->given->plain_F, *F = given;
  const double length = interval_width(refinement->domain);
  const double margins[] = {margin, margin / length, margin / length / length};
  if (margin > 0 && F->restricted)
    TRY(F = F->extend(F, refinement->arena, margins, refinement->error));
  if (margin > 0 && needs_envelope(refinement))
    F = parabolic_envelope(refinement->arena, F, pde_direction(refinement->given));
  TRY(arena_ok(refinement->arena, refinement->error));
  if (refinement->pde.F == refinement->pde.plain_F)
    refinement->pde.F = refinement->pde.plain_F = F;
  ConservationForm *form = &refinement->pde.conservative;
  *form = refinement->given->conservative;
  const PointFunction **parts[] = {&form->outer, &form->flux, &form->flux_of_potential};
  for (size_t i = 0; margin > 0 && i < COUNT(parts); i++)
    if (*parts[i] && (*parts[i])->restricted)
      TRY(*parts[i] =
              (*parts[i])->extend(*parts[i], refinement->arena, margins, refinement->error));
  refinement->margin = margin;
  return true;
}

// Marks the points at which F is finite once one argument is moved by an error of `shift` in u.
static void mark_defined(Scheme *scheme, Bound *F, double t, Argument moved, double shift,
                         bool defined[]) {
  const Space *space = scheme->space;
  const Lanes *const *arguments = scheme_evaluate_arguments(scheme, &scheme->fields);
  for (size_t i = 0; i < space->blocks * space->points; i++) {
    Lanes change = (Lanes){0} + shift;
    for (Argument a = U; a < moved; a++)
      change *= (double)(space->modes * space->modes) * space->inverse_width[i / space->points];
    scheme->arguments[moved][i] += change;
  }
  F->value(F, t, arguments, scheme->values);
  for (size_t j = 0; j < space->mesh.cells; j++)
    for (size_t i = 0; i < space->points; i++)
      defined[j * space->points + i] |= isfinite(space_value(space, scheme->values, j, i));
}

bool extension_check(const Refinement *refinement, Level *level, double t) {
  SCRATCH scratch = {0};
  const Pde *pde = refinement->given;
  const PointFunction *given = pde->conservative.flux ? pde->conservative.outer : pde->plain_F;
  if (refinement->margin == 0 || !given->restricted)
    return true;
  Scheme *scheme = level->stage->scheme;
  const Space *space = scheme->space;
  bool *defined = NEW(&scratch, bool, space->mesh.cells * space->points);
  Bound *F =
      given->bind(given, &scratch, space->x, space->blocks * space->points, refinement->error);
  TRY(F && arena_ok(&scratch, refinement->error));
  const double shift = indicator_safety * (refinement->margin + indicators_worst(level).size);
  scheme_differentiate(scheme, t, level->u);
  for (Argument a = U; a <= UXX; a++)
    for (int sign = -1; given->reads[a] && sign <= 1; sign++)
      mark_defined(scheme, F, t, a, sign * shift, defined);
  for (size_t n = 0; n < space->mesh.cells * space->points; n++)
    if (!defined[n])
      return FAIL(refinement->error,
                  "the solution leaves the domain of a power or a logarithm in F near x = %.4g",
                  space_value(space, space->x, n / space->points, n % space->points));
  return true;
}

bool extension_violation(const Refinement *refinement, Level *level, double t,
                         Violation *violation) {
  SCRATCH scratch = {0};
  *violation = (Violation){0};
  if (refinement->margin == 0 || !needs_envelope(refinement))
    return true;
  Pde given = *level->pde;
  given.F = refinement->given->plain_F;
  const Space *space = level_space(level);
  Scheme *scheme = scheme_create(&scratch, &given, space, refinement->error);
  TRY(scheme);
  scheme_linearise(scheme, t, level->u);
  for (size_t j = 0; j < space->mesh.cells; j++)
    for (size_t i = 0; i < space->points; i++)
      if (pde_direction(&given) * coefficient_at(scheme, UXX, j, i) > 0) {
        violation->share += space->projector[i] * interval_width(mesh_cell(&space->mesh, j)) /
                            interval_width(refinement->domain);
        violation->x = space_value(space, space->x, j, i);
      }
  return true;
}
