#include "solve/accuracy/steady_verdict.h"

#include "base/text.h"
#include "dg/diagnosis/diagnosis.h"
#include "dg/diagnosis/free_end.h"
#include "dg/diagnosis/frozen_jump.h"
#include "solve/accuracy/level_root.h"
#include "solve/common/warning.h"

#include <float.h>
#include <math.h>

// A kink can cost ellipticity in the narrow cells around it, and a wrong sign of F costs it in all.
static const double narrow_share = 1e-3, nearly_all = 0.9;

// Where F is curved in uxx, a cell can be on its wrong branch however weak the diffusion is there.
// That counts once the curvature of u is well above its error.
static double share_not_elliptic(const SteadyRoot *root, const Component *own) {
  const Level *level = &root->level;
  const size_t cells = level_mesh(level)->cells, modes = level_space(level)->modes;
  double largest = 0, width = 0;
  for (size_t j = 0; j < cells; j++)
    largest =
        fmax(largest, fmax(own->coefficients[j].diffusion.hi, -own->coefficients[j].diffusion.lo));
  for (size_t j = 0; j < cells; j++) {
    const bool on_a_branch = own->pde->F->curved[UXX] && modes > 2 &&
                             fabs(own->u[j * modes + 2]) > 10 * root->estimate.error * own->size;
    if (interval_middle(own->coefficients[j].diffusion) + own->scheme->epsilon <
        (on_a_branch ? 0 : -ELLIPTIC_SLACK * largest))
      width += level_width(level, j);
  }
  return width / interval_width(mesh_domain(level_mesh(level)));
}

// A jump or a kink drives the cells far below any width that a smooth solution needs. If too little
// diffuses there, the scheme cannot tell the viscosity solution from another.
static bool has_undiffused_kink(const Level *level, const Component *own) {
  const double tiny = 1e-9 * interval_width(mesh_domain(level_mesh(level)));
  for (size_t j = 1;
       j + 1 < level_mesh(level)->cells && !own->pde->F->linear && !own->pde->is_ordinary; j++) {
    const Coefficients *cell = &own->coefficients[j];
    if (level_width(level, j) < tiny &&
        coefficients_speed(cell) * level_width(level, j) > cell->diffusion.hi)
      return true;
  }
  return false;
}

// A smooth solution at which F is elliptic is a viscosity solution. One with a kink is known to be
// only if it came from vanishing viscosity.
Quality steady_root_quality(const SteadyRoot *root) {
  if (isfinite(diagnose_infinite_derivative(level_schemes(&root->level))))
    return ROOT_NOT_DIFFERENTIABLE;
  double share = 0;
  bool has_kink = false;
  FOR_EACH(own, root->level.of, root->level.count) {
    share = fmax(share, share_not_elliptic(root, own));
    has_kink |= has_undiffused_kink(&root->level, own);
  }
  if (share > narrow_share)
    return share > nearly_all ? ROOT_NOT_ELLIPTIC : ROOT_SPURIOUS;
  return isnan(root->estimate.error) || (isnan(root->path.parameter) && has_kink) ? ROOT_UNRESOLVED
                                                                                  : ROOT_TRUSTED;
}

bool steady_root_is_determined(Refinement *refinement, Level *level) {
  for (size_t k = 0; k < level->count; k++)
    for (Side side = LEFT; side < SIDES; side++)
      level->of[k].pde->ends[side].kind = refinement->system.of[k].ends[side].kind;
  const char *complaint = free_end_complaint(&level->arena, level_schemes(level),
                                             refinement->pde->t_end, level->u, refinement->error);
  TRY(complaint);
  refinement->posing.undetermined |= *complaint && refinement->margin == 0;
  return !*complaint ||
         FAIL(refinement->error, "%s%s", complaint,
              system_is_linear(level->system)
                  ? ""
                  : "; if that is not so at the solution that you mean, give a 'guess' near it");
}

bool refuse_as_singular(Refinement *refinement) {
  refinement->posing.singular = true;
  (void)FAIL(
      refinement->error,
      "the problem is singular, or too nearly so for double precision: to within round-off it has "
      "a solution other than 0 with zero data and no source. At a resonance it then has no "
      "solution or infinitely many; change a coefficient, the domain or a condition");
  if (refinement->system.parameter_count)
    error_append(refinement->error, ". It is singular too if one condition follows from the "
                                    "others, or if two parameters have the same effect");
  else if (refinement->system.count > 1)
    error_append(
        refinement->error,
        ". It is singular too if the ends leave a constant open, as where all of them give slopes");
  return false;
}

// NULL if memory ran out.
static const char *warning_of_root(Arena *arena, const Refinement *refinement,
                                   const SteadyRoot *root, Quality quality, Solution *solution) {
  const Level *level = &root->level;
  SystemScheme *schemes = level_schemes(level);
  const double t = level->pde->t_end, distance = refinement->posing.distance;
  const bool unchecked = quality == ROOT_UNRESOLVED && isnan(root->estimate.error);
  if (unchecked && distance > 0 && system_has_jumps(level->system))
    return "this root was not found again on a finer mesh, so it may be wrong; F jumps at a place "
           "that depends on the solution, and a steep tanh in place of that jump may help";
  if (unchecked && distance > 0)
    return "this root was not found again on a finer mesh, so it could not be checked; compare "
           "this solution with the one from another 'guess'";
  if (quality != ROOT_TRUSTED && !unchecked) {
    const char *doubt = warning_for(arena, schemes, level->u, quality, refinement->error);
    return doubt && !*doubt ? "F is not elliptic at this solution in a part of the domain, so it "
                              "may not be the viscosity solution"
                            : doubt;
  }
  Jump jump;
  const double negligible = 10 * fmax(solution->estimate.error, refinement->numerics->accuracy);
  TRY(jump_find(schemes, t, level->u, &level->scales, negligible, &jump, refinement->error));
  if (!isnan(jump.x) && isnan(root->path.parameter) && !unchecked) {
    solution->estimate.error = NAN;
    return string_format(arena, JUMP_IS_FROZEN, jump.x);
  }
  const char *conditioning = warning_of_conditioning(arena, distance);
  return *conditioning ? conditioning
                       : warning_of_unmet_value(arena, schemes, t, &solution->u, root->path.within,
                                                refinement->given, &solution->estimate);
}

bool steady_root_conclude(Arena *arena, Refinement *refinement, SteadyRoot *root, Quality quality,
                          Solution *solution) {
  Level *level = &root->level;
  // If a root is lost this near to a singular problem, it is round-off that keeps it from settling.
  const double near = 1e-3, measured = level_distance_to_singular(level);
  const double distance = refinement->posing.distance =
      isnan(root->estimate.error) && measured < near ? 0 : measured;
  if (distance < SINGULAR && level_is_linear(level))
    return refuse_as_singular(refinement);
  TRY(solution_create(arena, level_schemes(level), level->pde->t_end, level->u, solution,
                      refinement->error));
  solution->estimate = root->estimate;
  // Both meshes share what is left of a regularisation, and the rounding of F's coefficients.
  solution->estimate.error +=
      root->path.error + (root->estimate.sizes.largest > 0 ? DBL_EPSILON / distance : 0);
  if (quality == ROOT_NOT_DIFFERENTIABLE || distance < SINGULAR)
    solution->estimate.error = NAN;
  solution->warning = warning_of_root(arena, refinement, root, quality, solution);
  return solution->warning && arena_ok(arena, refinement->error);
}
