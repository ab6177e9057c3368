#include "solve/common/advice.h"

#include "dg/diagnosis/diagnosis.h"
#include "dg/diagnosis/free_end.h"
#include "dg/scheme/first_state.h"

#include <math.h>

// A state that has gone wrong can show anything, so the signs are judged at the first one.
bool advise(SystemScheme *schemes, double t, const double u[], Error *error) {
  SCRATCH scratch = {0};
  const Pde *pde = schemes->system->of;
  double *first = NEW(&scratch, double, schemes->size);
  Error secondary;
  if (!first || !first_state(schemes, first, &secondary))
    return false; // The failure stands, without advice.
  const Violation at_first = diagnose_ellipticity(schemes, pde->t_start, first, 0.05);
  const Violation at_last = diagnose_ellipticity(schemes, t, u, 0.05);
  const char *complaint = free_end_complaint(&scratch, schemes, pde->t_start, first, &secondary);
  if (at_first.share > 0.1 || (system_is_linear(schemes->system) && at_last.share > 0))
    error_append(error, "; %sF has the wrong sign of uxx near x = %.4g: diffusion is %suxx%s",
                 diagnose_subject(&scratch, (at_first.share > 0 ? at_first : at_last).pde),
                 at_first.share > 0 ? at_first.x : at_last.x, pde_direction(pde) > 0 ? "-" : "+",
                 pde_direction(pde) > 0 ? " in u_t + F = 0" : " with terminal data");
  else if (complaint && *complaint)
    error_append(error, "; %s", complaint);
  else if (error->not_finite)
    error_append(error, "; check that F and the data are defined there");
  else if (!schemes->of[0]->local.beta)
    error_append(error, "; if the true solution exists, the mesh does not resolve it: give more "
                        "cells, or leave out 'cells' and let 'ldg solve' choose them");
  else if (at_last.share > 0)
    error_append(error, "; %sF has ceased to be parabolic near x = %.4g",
                 diagnose_subject(&scratch, at_last.pde), at_last.x);
  return false;
}
