#include "solve/common/quality.h"

#include "dg/diagnosis/diagnosis.h"
#include "dg/diagnosis/pole.h"

#include <math.h>

// A kink inside a cell can cost ellipticity at a few points, and a wrong sign of F costs it at all.
static const double few = 0.13, nearly_all = 0.9;

Quality quality_of_root(SystemScheme *schemes, const double u[]) {
  const Pde *pde = schemes->system->of;
  const bool linear = system_is_linear(schemes->system);
  const double share = diagnose_ellipticity(schemes, pde->t_end, u, ELLIPTIC_SLACK).share;
  if (isfinite(diagnose_infinite_derivative(schemes)) || isfinite(pole_passed(schemes, u)))
    return ROOT_NOT_DIFFERENTIABLE;
  if (share > 0)
    return share <= few || share >= nearly_all || linear || system_has_start(schemes->system)
               ? ROOT_NOT_ELLIPTIC
               : ROOT_SPURIOUS;
  const bool rough = diagnose_roughness(schemes, pde->t_end, u) > ROUGH;
  return linear || (!rough && diagnose_peclet(schemes) <= 1) ? ROOT_TRUSTED : ROOT_UNRESOLVED;
}
