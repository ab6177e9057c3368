#include "solve/adapt/refinement.h"

#include "dg/space/transfer.h"

#include <math.h>

enum { MOST_UNKNOWNS = 1 << 18, MOST_MATRIX = 1 << 21 }; // about 300 MiB

// The cost of one evaluation of the scheme, fitted to timings.
void refinement_charge(Refinement *refinement, Scheme *scheme) {
  const Space *space = scheme->space;
  const size_t each = 200 + space->blocks * (100 * space->modes + 10 * space->modes * space->modes +
                                             5 * space->points * scheme->formula->cost);
  refinement->work += (double)scheme->evaluations * (double)each;
  scheme->evaluations = 0;
}

bool refinement_may_go_on(Refinement *refinement) {
  if (refinement->work > refinement->budget)
    refinement->limit = LIMIT_WORK;
  return refinement->work <= refinement->budget;
}

bool refinement_has_room(Refinement *refinement, size_t cells, size_t modes) {
  const bool fits = cells * modes <= MOST_UNKNOWNS && cells * modes * modes <= MOST_MATRIX;
  if (!fits)
    refinement->limit = LIMIT_MEMORY;
  return fits;
}

// The error of a checked solution only has to be known to a tenth. A reference that is much worse
// than `loosest` might not even be near the true solution.
double refinement_target(const Refinement *refinement, const Piecewise *u, double size) {
  const double accuracy = refinement->numerics->accuracy, loosest = 1e-3;
  if (!refinement->checked)
    return accuracy;
  const double distance = largest_gap(u, &refinement->checked->u, refinement->domain).size;
  return fmax(accuracy, fmin(0.1 * distance / size, loosest));
}
