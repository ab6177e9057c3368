// Has a time step leapt over a narrow feature of a formula? Its stages sample the formula at a few
// times, and all of them can miss a band that another unknown passes through. So the features are
// sought at the middle of each cell, on the straight line from the old state to the new one.
#ifndef LDG_DG_DIAGNOSIS_LEAP_H
#define LDG_DG_DIAGNOSIS_LEAP_H

#include "dg/scheme/scales.h"

typedef struct {
  double t[2];
  const double *u[2];       // the states at those times
  const Scales *negligible; // An unknown that changes by less than this may pass anything.
  size_t effort;            // the spans that were examined
  bool leapt;
  bool switched; // The step has passed a break in most cells at once, or at an end.
} Leap;

// The terms in an equation's own u alone are left to solve/time/esdirk.c.
bool leap_find(const SystemScheme *schemes, Leap *leap, Error *error);

#endif
