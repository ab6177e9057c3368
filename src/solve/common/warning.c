#include "solve/common/warning.h"

#include "base/text.h"
#include "dg/diagnosis/diagnosis.h"
#include "dg/diagnosis/free_end.h"
#include "dg/diagnosis/pole.h"
#include "dg/space/transfer.h"

#include <math.h>

// A time-dependent solution may stray a little past a degenerate state, as u < 0 in u uxx.
static const double slack_in_time = 0.05, share_in_time = 0.1;

static const double nearly_singular = 1e-4;

// There the differences of degree 0 are not consistent. At degree 1 the moment leaves an
// oscillation of order 1 in uxx, which an F that is curved in uxx turns into a source.
static const char *about_rough_mesh(const Scheme *scheme) {
  const PointFunction *F = scheme->pde->plain_F;
  if (scheme->space->modes > 2 || scheme->local.beta || !F->reads[UXX] ||
      !mesh_is_rough(&scheme->space->mesh))
    return "";
  if (scheme->space->modes == 1)
    return "degree 0 does not converge on cells whose widths go up and down; use a smooth mesh, or "
           "a higher degree";
  return F->curved[UXX] && scheme->alpha != 0
             ? "degree 1 does not converge on cells whose widths go up and down, since F is "
               "nonlinear in uxx; set 'moment: dropped', or use a smooth mesh or a higher degree"
             : "";
}

const char *warning_of_mesh(const SystemScheme *schemes) {
  const char *warning = "";
  for (size_t k = 0; k < schemes->count && !*warning; k++)
    warning = about_rough_mesh(schemes->of[k]);
  return warning;
}

const char *warning_of_ellipticity(Arena *arena, SystemScheme *schemes, const double u[],
                                   Quality quality) {
  const Pde *pde = schemes->system->of;
  const bool steady = pde_is_steady(pde);
  const Violation violation =
      steady && quality < ROOT_NOT_ELLIPTIC
          ? (Violation){0}
          : diagnose_ellipticity(schemes, pde->t_end, u, steady ? ELLIPTIC_SLACK : slack_in_time);
  const double pole = quality == ROOT_NOT_DIFFERENTIABLE ? pole_passed(schemes, u) : NAN;
  if (isfinite(pole))
    return string_format(arena, POLE_PASSED, pole);
  if (quality == ROOT_NOT_DIFFERENTIABLE)
    return string_format(arena,
                         "a derivative of F is not finite at this root, near x = %.4g, so it may "
                         "not be the solution that is meant and its error cannot be estimated; "
                         "give a 'guess' at which F is smooth",
                         diagnose_infinite_derivative(schemes));
  if (violation.share > (steady ? 0 : share_in_time))
    return string_format(
        arena,
        "%sF is not elliptic at this solution, on %.3g%% of the domain and worst near "
        "x = %.4g, so it may not be the viscosity solution",
        diagnose_subject(arena, violation.pde), 100 * violation.share, violation.x);
  return "";
}

const char *warning_for(Arena *arena, SystemScheme *schemes, const double u[], Quality quality,
                        Error *error) {
  const Pde *pde = schemes->system->of;
  const char *doubt = warning_of_mesh(schemes);
  if (!*doubt)
    doubt = warning_of_ellipticity(arena, schemes, u, quality);
  if (*doubt)
    return doubt;
  const char *complaint = free_end_complaint(arena, schemes, pde->t_end, u, error);
  if (!complaint || *complaint)
    return complaint;
  if (quality == ROOT_VISCOUS)
    return string_format(
        arena,
        "on its own the scheme misses the viscosity solution, so this one has an added diffusion "
        "of %.2g, and is accurate to first order at best",
        system_epsilon(schemes));
  if (quality == ROOT_UNRESOLVED)
    return "on this mesh the scheme can have spurious roots, and this one was not confirmed by "
           "vanishing viscosity; compare it with a finer mesh";
  if (diagnose_roughness(schemes, pde->t_end, u) > ROUGH)
    return "the solution jumps, between cells or against the boundary data, by much of its range; "
           "the mesh is too coarse, or an end should be 'free'";
  return "";
}

// A value that depends on other unknowns is not known at every time at which u is kept.
const char *warning_of_unmet_value(Arena *arena, SystemScheme *schemes, double t,
                                   const Piecewise *all, Interval within, const PdeSystem *posed,
                                   const Estimate *estimate) {
  const Interval domain = mesh_domain(&all->mesh);
  for (size_t n = 0; n < schemes->count * SIDES && !isnan(estimate->error); n++) {
    const size_t k = n / SIDES;
    const Side side = n % SIDES;
    const End *condition = &posed->of[k].ends[side];
    if (condition->kind != END_VALUE || (condition->data->others && !pde_is_steady(posed->of)))
      continue;
    const Piecewise u = piecewise_unknown(all, k);
    const double end = side == LEFT ? domain.lo : domain.hi,
                 edge = side == LEFT ? within.lo : within.hi;
    const double given = scheme_end_data(schemes->of[k], side, t, NULL);
    const double inner = piecewise_at(&u, edge), drift = inner - piecewise_at(&u, 2 * edge - end);
    // At an early time, u can be far larger than the size that the estimate refers to.
    const double round_off =
        1e-13 * fmax(estimate->sizes.of[k], largest_gap(&u, NULL, domain).size);
    if (fabs(given - inner) >
        10 * (fabs(drift) + fmax(estimate->error * estimate->sizes.of[k], round_off)))
      return string_format(
          arena,
          "the value %.6g at the %s end is not met: %s tends to %.6g there. An end "
          "holds no value while nothing diffuses and the flow does not enter. If "
          "that is always so, make the end 'free'",
          given, side == LEFT ? "left" : "right", posed->of[k].name ? posed->of[k].name : "u",
          inner + drift);
  }
  return "";
}

const char *warning_of_conditioning(Arena *arena, double distance) {
  if (distance < SINGULAR)
    return "the problem is singular at this solution, or too nearly so to tell: there may be "
           "others near it, as when the place of a layer is exponentially sensitive";
  return distance < nearly_singular
             ? string_format(arena,
                             "the problem is nearly singular, as near a resonance: adding a "
                             "multiple of u to F, of about %.0e of its other terms, could change "
                             "the solution completely, and round-off may be above the estimate",
                             distance)
             : "";
}
