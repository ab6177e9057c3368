#include "solve/time/rk4.h"

#include "algebra/vector.h"

#include <gsl/gsl_errno.h>
#include <stdlib.h>
#include <string.h>

enum { STAGES = 4, WORK_ARRAYS = 3 };
static const double c[STAGES] = {0, 0.5, 0.5, 1}, six_b[STAGES] = {1, 2, 2, 1};

static void *allocate(size_t size) {
  return calloc(WORK_ARRAYS * size, sizeof(double));
}

static int apply(void *state, size_t size, double t, double dt, double y[], double y_error[],
                 const double dydt_in[], double dydt_out[], const gsl_odeiv2_system *system) {
  (void)dydt_in;
  double *k = state, *y_stage = k + size, *sum = y_stage + size;
  for (size_t i = 0; i < STAGES; i++) {
    const int status = GSL_ODEIV_FN_EVAL(system, t + c[i] * dt, i ? y_stage : y, i ? k : sum);
    if (status != GSL_SUCCESS)
      return status;
    if (i + 1 < STAGES)
      vector_combine(size, 1, y, c[i + 1] * dt, i ? k : sum, y_stage);
    if (i)
      vector_combine(size, 1, sum, six_b[i], k, sum);
  }
  vector_combine(size, 1, y, dt / 6, sum, y);
  memset(y_error, 0, size * sizeof *y_error);
  return dydt_out ? GSL_ODEIV_FN_EVAL(system, t + dt, y, dydt_out) : GSL_SUCCESS;
}

static int set_driver(void *state, const gsl_odeiv2_driver *driver) {
  (void)state, (void)driver;
  return GSL_SUCCESS;
}

static int reset(void *state, size_t size) {
  (void)state, (void)size;
  return GSL_SUCCESS;
}

static unsigned order(void *state) {
  (void)state;
  return 4;
}

const gsl_odeiv2_step_type classical_rk4 = {.name = "classical rk4",
                                            .can_use_dydt_in = 0,
                                            .gives_exact_dydt_out = 1,
                                            .alloc = allocate,
                                            .apply = apply,
                                            .set_driver = set_driver,
                                            .reset = reset,
                                            .order = order,
                                            .free = free};
