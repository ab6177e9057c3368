// Moves a function of V^h between its three forms: coefficients, blocks, and values at points.
#ifndef LDG_DG_SPACE_TRANSFORM_H
#define LDG_DG_SPACE_TRANSFORM_H

#include "dg/space/space.h"

void space_pack(const Space *space, const double v[], Field field);
void space_unpack(const Space *space, const Lanes field[], double v[]);

void space_evaluate(const Space *space, const Lanes field[], Lanes values[]);
void space_project(const Space *space, const Lanes values[], Field field);

#endif
