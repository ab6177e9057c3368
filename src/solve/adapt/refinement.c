#include "solve/adapt/refinement.h"

#include "dg/space/transfer.h"

#include <math.h>

enum { MOST_UNKNOWNS = 1 << 18, MOST_MATRIX = 1 << 21 }; // about 300 MiB

// The cost of one evaluation of the scheme, fitted to timings. Its share of a solve with the
// factors grows with the number of unknowns.
void refinement_charge(Refinement *refinement, SystemScheme *schemes) {
  const Space *space = schemes->space;
  for (size_t k = 0; k < schemes->count; k++) {
    Scheme *scheme = schemes->of[k];
    const size_t each =
        200 + space->blocks * (100 * space->modes + 10 * space->modes * space->modes +
                               5 * space->points * scheme->formula->cost);
    refinement->work += (double)scheme->evaluations * (double)(schemes->count * each);
    scheme->evaluations = 0;
  }
}

bool refinement_may_go_on(Refinement *refinement) {
  if (refinement->work > refinement->budget)
    refinement->limit = LIMIT_WORK;
  return refinement->work <= refinement->budget;
}

bool refinement_has_room(Refinement *refinement, size_t cells, size_t modes) {
  const size_t block = refinement->system.count * modes + 2 * refinement->system.parameter_count;
  const bool fits = cells * block <= MOST_UNKNOWNS && cells * block * block <= MOST_MATRIX;
  if (!fits)
    refinement->limit = LIMIT_MEMORY;
  return fits;
}

// The error of a checked solution only has to be known to a tenth. A reference that is much worse
// than `loosest` might not even be near the true solution.
double refinement_target(const Refinement *refinement, const Piecewise *u, const Scales *sizes) {
  const double accuracy = refinement->numerics->accuracy, loosest = 1e-3;
  if (!refinement->checked)
    return accuracy;
  const double distance = scales_gap(sizes, u, &refinement->checked->u, refinement->domain).size;
  return fmax(accuracy, fmin(0.1 * distance / sizes->largest, loosest));
}
