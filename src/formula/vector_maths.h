// Vectorised exp, log, sin and cos from SLEEF, accurate to one unit in the last place.
#ifndef LDG_FORMULA_VECTOR_MATHS_H
#define LDG_FORMULA_VECTOR_MATHS_H

#include "base/lanes.h"

void vector_exp(const Lanes x[], size_t count, Lanes result[]);
void vector_log(const Lanes x[], size_t count, Lanes result[]);
void vector_sin(const Lanes x[], size_t count, Lanes result[]);
void vector_cos(const Lanes x[], size_t count, Lanes result[]);

#endif
