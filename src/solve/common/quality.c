#include "solve/common/quality.h"

#include "dg/diagnosis/diagnosis.h"
#include "dg/diagnosis/pole.h"

#include <math.h>

// A kink inside a cell can cost ellipticity at a few points, and a wrong sign of F costs it at all.
static const double few = 0.13, nearly_all = 0.9;

Quality quality_of_root(Scheme *scheme, const double u[]) {
  const Pde *pde = scheme->pde;
  const double share = diagnose_ellipticity(scheme, pde->t_end, u, ELLIPTIC_SLACK).share;
  if (isfinite(diagnose_infinite_derivative(scheme)) || isfinite(pole_passed(scheme, u)))
    return ROOT_NOT_DIFFERENTIABLE;
  if (share > 0)
    return share <= few || share >= nearly_all || pde->F->linear || pde->start ? ROOT_NOT_ELLIPTIC
                                                                               : ROOT_SPURIOUS;
  const bool rough = diagnose_roughness(scheme, pde->t_end, u) > ROUGH;
  return pde->F->linear || (!rough && diagnose_peclet(scheme) <= 1) ? ROOT_TRUSTED
                                                                    : ROOT_UNRESOLVED;
}
