// Recognises the equations in time that have characteristics: those without uxx.
#ifndef LDG_PROBLEM_FIRST_ORDER_H
#define LDG_PROBLEM_FIRST_ORDER_H

#include "problem/posed.h"

// Sets pde.first_order. The calls of dx have to be checked first.
bool first_order_form_find(Problem *problem, Error *error);

#endif
