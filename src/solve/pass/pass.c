#include "solve/pass/pass.h"

#include "solve/adapt/extension.h"

bool pass_extend(Refinement *refinement, const TimePass *pass) {
  const double size = pass->size > 0 ? pass->size : pass->data_size > 0 ? pass->data_size : 1;
  return !pass->extends || extension_set(refinement, 0.1 * pass->tolerance * size);
}
