// Where equal steps end.
#ifndef LDG_SOLVE_TIME_EQUAL_STEPS_H
#define LDG_SOLVE_TIME_EQUAL_STEPS_H

#include "dg/equation/pde.h"

// The end of step n of `steps` equal ones. The last is the problem's last time exactly.
static inline double step_time(const Pde *pde, size_t n, size_t steps) {
  return n == steps ? pde->t_end
                    : pde->t_start + (pde->t_end - pde->t_start) / (double)steps * (double)n;
}

#endif
