// The trapezoidal rule and backward Euler, from the first time to the last.
#ifndef LDG_SOLVE_TIME_IMPLICIT_H
#define LDG_SOLVE_TIME_IMPLICIT_H

#include "solve/root/stage.h"
#include "solve/time/recorder.h"

// Whether the first step of the trapezoidal rule gives way to two half steps of backward Euler.
bool implicit_start_is_damped(const PdeSystem *system, const double alpha[],
                              const Numerics *numerics);

bool step_implicitly(Stage *stage, Recorder *recorder, double u[], size_t *steps, Error *error);

#endif
