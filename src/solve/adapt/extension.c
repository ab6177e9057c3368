#include "solve/adapt/extension.h"

#include "dg/equation/envelope.h"
#include "solve/adapt/indicator.h"

#include <math.h>

// An error indicator is the size of the error only roughly.
static const double indicator_safety = 30;

static bool needs_envelope(const Pde *given) {
  return !pde_is_steady(given) && given->plain_F->curved[UXX];
}

bool extension_may_help(const Refinement *refinement) {
  FOR_EACH(given, refinement->given->of, refinement->given->count)
    if (given->plain_F->restricted || needs_envelope(given))
      return refinement->pde->F == refinement->pde->plain_F;
  return false;
}

static bool extend(const Refinement *refinement, const Pde *given, double margin, Pde *pde) {
  const PointFunction *F = refinement->stiffens && given->stiff_F ? given->stiff_F : given->plain_F;
  const double length = interval_width(refinement->domain);
  const double margins[] = {margin, margin / length, margin / length / length};
  if (margin > 0 && F->restricted)
    TRY(F = F->extend(F, refinement->arena, margins, refinement->error));
  if (margin > 0 && needs_envelope(given))
    F = parabolic_envelope(refinement->arena, F, pde_direction(given));
  TRY(arena_ok(refinement->arena, refinement->error));
  if (pde->F == pde->plain_F)
    pde->F = pde->plain_F = F;
  ConservationForm *form = &pde->conservative;
  *form = given->conservative;
  const PointFunction **parts[] = {&form->outer, &form->flux, &form->flux_of_potential};
  for (size_t i = 0; margin > 0 && i < COUNT(parts); i++)
    if (*parts[i] && (*parts[i])->restricted)
      TRY(*parts[i] =
              (*parts[i])->extend(*parts[i], refinement->arena, margins, refinement->error));
  return true;
}

bool extension_set(Refinement *refinement, double margin) {
  for (size_t k = 0; k < refinement->system.count; k++)
    TRY(extend(refinement, &refinement->given->of[k], margin, &refinement->system.of[k]));
  refinement->margin = margin;
  return true;
}

// Marks the points at which F is finite once one argument is moved by an error of `shift` in u.
static void mark_defined(Scheme *scheme, Bound *F, double t, size_t moved, double shift,
                         bool defined[]) {
  const Space *space = scheme->space;
  const Lanes *const *arguments = scheme_evaluate_arguments(scheme, &scheme->fields);
  for (size_t i = 0; i < space->blocks * space->points; i++) {
    Lanes change = (Lanes){0} + shift;
    for (size_t n = 0; n < (moved <= UXX ? moved : slot_derivative(moved)); n++)
      change *= (double)(space->modes * space->modes) * space->inverse_width[i / space->points];
    scheme->arguments[moved][i] += change;
  }
  F->value(F, t, arguments, scheme->values);
  for (size_t j = 0; j < space->mesh.cells; j++)
    for (size_t i = 0; i < space->points; i++)
      defined[j * space->points + i] |= isfinite(space_value(space, scheme->values, j, i));
}

static bool check_equation(const Refinement *refinement, Level *level, size_t k, double t) {
  SCRATCH scratch = {0};
  const Pde *pde = &refinement->given->of[k];
  const PointFunction *given = pde->conservative.flux ? pde->conservative.outer : pde->plain_F;
  if (refinement->margin == 0 || !given->restricted)
    return true;
  Scheme *scheme = level->of[k].scheme;
  const Space *space = scheme->space;
  bool *defined = NEW(&scratch, bool, space->mesh.cells * space->points);
  Bound *F =
      given->bind(given, &scratch, space->x, space->blocks * space->points, refinement->error);
  TRY(F && arena_ok(&scratch, refinement->error));
  const double shift = indicator_safety * (refinement->margin + indicators_worst(level).size);
  FOR_EACH_SLOT(slot, (ONLY(Q1) - 1) | (given->others & UNKNOWN_SLOTS))
    for (int sign = -1; (slot > UXX || given->reads[slot]) && sign <= 1; sign++) {
      system_load(level_schemes(level), t, level->u);
      scheme_differentiate(scheme, t, level->of[k].u);
      mark_defined(scheme, F, t, slot, sign * shift, defined);
    }
  for (size_t n = 0; n < space->mesh.cells * space->points; n++)
    if (!defined[n])
      return FAIL(refinement->error,
                  "the solution leaves the domain of a power or a logarithm in F near x = %.4g",
                  space_value(space, space->x, n / space->points, n % space->points));
  return true;
}

bool extension_check(const Refinement *refinement, Level *level, double t) {
  for (size_t k = 0; k < level->count; k++)
    TRY(check_equation(refinement, level, k, t));
  return true;
}

bool extension_violation(const Refinement *refinement, Level *level, double t,
                         Violation *violation) {
  SCRATCH scratch = {0};
  *violation = (Violation){0};
  const Space *space = level_space(level);
  for (size_t k = 0; k < level->count && refinement->margin != 0; k++) {
    if (!needs_envelope(&refinement->given->of[k]))
      continue;
    Pde given = *level->of[k].pde;
    given.F = refinement->given->of[k].plain_F;
    Scheme *scheme =
        scheme_create(&scratch, &given, space, level_schemes(level)->coupling, refinement->error);
    TRY(scheme);
    system_load(level_schemes(level), t, level->u);
    scheme_linearise(scheme, t, level->of[k].u);
    for (size_t j = 0; j < space->mesh.cells; j++)
      for (size_t i = 0; i < space->points; i++)
        if (pde_direction(&given) * coefficient_at(scheme, UXX, j, i) > 0) {
          violation->share += space->projector[i] * interval_width(mesh_cell(&space->mesh, j)) /
                              interval_width(refinement->domain);
          violation->x = space_value(space, space->x, j, i);
        }
  }
  return true;
}
