#include "dg/equation/pde.h"

bool pde_features_in_u(Arena *arena, const Pde *pde, Interval values, Features *features,
                       Error *error) {
  *features = (Features){0};
  return pde->plain_F->linear ||
         point_function_features(arena, pde->plain_F,
                                 (FeatureQuery){.kind = FEATURES_IN_U, .u = values}, features,
                                 error);
}
