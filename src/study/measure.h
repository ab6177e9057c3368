// Reads numbers off a finished run: its errors, their observed orders, and values at points.
#ifndef LDG_STUDY_MEASURE_H
#define LDG_STUDY_MEASURE_H

#include "study/common/study.h"

// Is this error small enough to be round-off alone? The level is
// eps max|u| (1000 + unknowns + steps), since each unknown and each step can add a rounding.
bool error_is_round_off(const Run *run, const char *name);

// What is refined along the run's row: h or dt. NaN in a sweep of anything else.
double order_step(const Run *run);

// Does the row refine h or dt over two runs or more?
bool row_has_orders(const Row *row);

// log(error ratio) / log(step ratio). NaN if `coarse` is NULL, or either error is round-off.
double order_between(const Run *coarse, const Run *fine, const char *name);

// Sets the run's errors and values, or its failure. Its computations must be done.
bool run_measure(Arena *arena, Run *run, Error *error);

// Is the reference's own estimated error as large as the run's distance from it?
bool run_estimate_is_rough(const Run *run);

// Does an order fall short where the error is as small as the tolerance of the time steps?
bool run_is_limited_by_tolerance(const Run *run);

// Refuses a quantity that the run cannot give.
bool quantity_check(Quantity quantity, const Run *run, Place place, Error *error);

// NaN if the run failed or has no such value.
double run_quantity(const Run *run, Quantity quantity);
// The same for the error or value of this name.
double run_value(const Run *run, const char *name);

#endif
