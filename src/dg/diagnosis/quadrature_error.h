// What Gauss's rule misses of a formula in each cell, along one state.
//   1. Cut each cell at the formula's breaks, and at the ends of its patches.
//   2. Halve the parts until the rule agrees with itself.
//   3. Compare the projection that this gives with the scheme's.
#ifndef LDG_DG_DIAGNOSIS_QUADRATURE_ERROR_H
#define LDG_DG_DIAGNOSIS_QUADRATURE_ERROR_H

#include "dg/space/profile.h"

typedef struct {
  double x;
  double error;    // of the integral over the span that was cut here, if it is left whole
  bool is_feature; // It is a break, or the end of a patch.
} Cut;

typedef struct {
  double *missed; // [cells * modes]: the true projection minus the scheme's
  double total;   // the sum of the errors of the cells' integrals
  size_t cells;   // those that have an error
  Cut *cuts;
  size_t cut_count;
  size_t samples; // how often the rule was applied
} QuadratureError;

// The cells without features are left out, unless it is an `integral`. Then only the means count.
bool quadrature_error(Arena *arena, const Space *space, Profile *profile, const Features *features,
                      bool integral, QuadratureError *result, Error *error);

#endif
