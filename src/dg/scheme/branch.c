#include "dg/scheme/branch.h"

#include <math.h>

// The search reaches out from 2^-48 to 2^48, by a factor of 16 at a time, and then bisects.
enum { EXPANSIONS = 24, BISECTIONS = 14 };

// `near` has the sign of the start, and `far`, once it is not NaN, the other one.
typedef struct {
  double start, side, near, far;
} Bracket;

bool branch_find(Scheme *scheme, Argument argument, Error *error) {
  SCRATCH scratch = {0};
  const size_t count = scheme->space->blocks * scheme->space->points * LANES;
  Bracket *brackets = NEW(&scratch, Bracket, count);
  TRY(arena_ok(&scratch, error));
  const Lanes *const *arguments = scheme_evaluate_arguments(scheme, &scheme->fields);
  double *z = (double *)scheme->arguments[argument];
  const double *F = (const double *)scheme->values;
  scheme->F->value(scheme->F, scheme->pde->t_start, arguments, scheme->values);
  for (size_t i = 0; i < count; i++)
    brackets[i] = (Bracket){z[i], F[i] < 0 ? -1 : 1, z[i], NAN};
  for (int n = 0; n < EXPANSIONS + BISECTIONS; n++) {
    const double reach = ldexp(1, 4 * n - 2 * EXPANSIONS);
    for (size_t i = 0; i < count; i++) {
      const Bracket b = brackets[i];
      z[i] = isnan(b.far) ? b.start + b.side * reach : 0.5 * (b.near + b.far);
    }
    scheme->F->value(scheme->F, scheme->pde->t_start, arguments, scheme->values);
    for (size_t i = 0; i < count; i++)
      *(brackets[i].side * F[i] <= 0 ? &brackets[i].far : &brackets[i].near) = z[i];
  }
  for (size_t i = 0; i < count; i++)
    z[i] = isnan(brackets[i].far) ? brackets[i].start : brackets[i].far;
  return true;
}
