#include "solve/pass/pass.h"

#include "solve/adapt/extension.h"

#include <math.h>

Sizes pass_largest_sizes(const TimePass *pass) {
  Sizes all = {0};
  FOR_EACH(own, pass->sizes, MAX_UNKNOWNS)
    all = (Sizes){larger(own->last, all.last), larger(own->data, all.data),
                  larger(own->largest, all.largest), larger(own->largest_mean, all.largest_mean)};
  return all;
}

// One margin serves all unknowns, so it is that of the smallest.
bool pass_extend(Refinement *refinement, const TimePass *pass) {
  double size = INFINITY;
  FOR_EACH(own, pass->sizes, refinement->system.count)
    size = smaller(size, own->last > 0 ? own->last : own->data > 0 ? own->data : 1);
  return !pass->extends || extension_set(refinement, 0.1 * pass->tolerance * size);
}
