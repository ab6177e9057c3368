// Where a narrow feature of an obstacle pierces u, if its place depends on the solution. The
// obstacle is imposed only at the Gauss points, and the error indicator samples it at a few more.
#ifndef LDG_DG_DIAGNOSIS_PIERCING_H
#define LDG_DG_DIAGNOSIS_PIERCING_H

#include "dg/scheme/system_scheme.h"

typedef struct {
  Interval span; // a break, the band between two, or a patch
  double above;  // the obstacle minus u at its middle, as a share of the larger of it and the scale
} Piercing;

typedef struct {
  size_t unknown;
  double scale, least; // Only those with `above` over the second are listed.
  Piercing *items;
  size_t count;
} Piercings;

// It overwrites the fields of the schemes.
bool piercings_find(Arena *arena, SystemScheme *schemes, double t, const double u[],
                    Piercings *found, Error *error);

#endif
