// Does an end that is 'free' need a condition? F is asked right at the end, so that the answer does
// not depend on the mesh or the degree.
#ifndef LDG_DG_DIAGNOSIS_FREE_END_H
#define LDG_DG_DIAGNOSIS_FREE_END_H

#include "dg/scheme/system_scheme.h"

// What is wrong with the first such end, or "" if nothing is. It linearises the scheme at u.
// NULL if memory ran out.
const char *free_end_complaint(Arena *arena, SystemScheme *schemes, double t, const double u[],
                               Error *error);

#endif
